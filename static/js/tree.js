// Fits parse trees to their boxes, and shows a tree as it is at a step of the parse.

import { TreeView } from "./tree-view.js";

const TREE = ".canvas > svg.tree";

const views = new WeakMap();

function viewOf(svg) {
  if (!views.has(svg)) views.set(svg, new TreeView(svg));
  return views.get(svg);
}

/** Fits each tree under `root` to its box, and keeps it fitted. */
export function mountTrees(root) {
  for (const svg of root.querySelectorAll(TREE)) {
    viewOf(svg).followBox();
  }
}

/** Shows the nodes of the player's tree that exist at a step. */
export function growTree(player, stepNumber) {
  const svg = player.querySelector(TREE);
  if (svg) viewOf(svg).showStep(stepNumber);
}

/** Lights the roots that the reduce at the step just shown will join. With null as the step, nothing is lit. */
export function lightHandle(player, stepNumber) {
  const svg = player.querySelector(TREE);
  if (svg) viewOf(svg).lightHandle(stepNumber !== null);
}
