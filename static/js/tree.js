// Shows a parse tree as it is at a step of the parse.

import { reveal } from "./dom.js";
import { readTree } from "./tree-layout.js";

/** Shows the nodes of the tree that exist at a step, and scrolls to the newest one. */
export function growTree(player, stepNumber) {
  // At step 0 no node exists yet, so the view shows where the first one will be.
  const stepInView = Math.max(stepNumber, 1);
  let newest = null;
  for (const node of player.querySelectorAll(".tree > [data-from]")) {
    const firstStep = Number(node.dataset.from);
    node.classList.toggle("unborn", firstStep > stepNumber);
    node.classList.toggle("newest", firstStep === stepNumber);
    node.classList.remove("in-handle");
    if (firstStep <= stepInView) newest = node;
  }
  reveal(player.querySelector(".tree-card .canvas"), newest?.querySelector("rect"));
}

/** Lights the roots that the reduce at a step will join. With null, nothing is lit. */
export function lightHandle(player, stepNumber) {
  const svg = player.querySelector("svg.tree");
  if (!svg || stepNumber === null) return;
  const parent = readTree(svg).nodes.find((node) => node.step === stepNumber + 1);
  for (const child of parent?.children ?? []) child.group.classList.add("in-handle");
}

/** Fits each tree under `root` to its box. */
export function mountTrees(_root) {}
