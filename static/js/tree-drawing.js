// Moves the nodes that the server has drawn to their places, and adds folds and step numbers to them.

import { svgElement } from "./svg.js";
import { branchesOf, HALF_NODE_HEIGHT } from "./tree-layout.js";

export const LEGEND = { text: "Circled numbers are steps.", width: 170, height: 22 };

/** The baseline of a text is this far below its middle. */
const BASELINE = 5;
const NUMBER_BASELINE = 4;
const NUMBER_RADIUS = 9.5;

/**
 * Draws a layout in a frame, which gives the size of the drawing, the `left` edge of the layout, and the height of
 * the row of leaves as `leavesY`. Nodes inside folds leave the document, and each place gets its `group`.
 */
export function drawTree(svg, layout, frame) {
  const content = document.createDocumentFragment();
  for (const place of layout.places) {
    place.group = groupOf(place, layout, frame.levelHeight);
    const y = frame.leavesY - place.level * frame.levelHeight;
    place.group.setAttribute("transform", `translate(${frame.left + place.x} ${y})`);
    content.append(place.group);
  }
  if (layout.isNumbered) {
    content.append(
      svgElement("text", { class: "number legend", x: frame.width / 2, y: frame.height - BASELINE }, LEGEND.text),
    );
  }
  svg.replaceChildren(content);
  svg.setAttribute("viewBox", `0 0 ${frame.width} ${frame.height}`);
  // An image cannot contain buttons.
  svg.setAttribute("role", svg.querySelector(".folded") ? "group" : "img");
}

function groupOf(place, { isTerse, isNumbered }, levelHeight) {
  const { node } = place;
  if (node.leftOut) return leftOutGroup(node);
  if (node.cutAbove) return cutAboveGroup(place, levelHeight);
  const group = place.isFolded ? foldGroup(node, isTerse) : node.group;
  group.querySelector("path")?.setAttribute("d", branchesOf(place, levelHeight));
  group.querySelector(".foot")?.setAttribute("y", levelHeight + BASELINE);
  group.querySelector(".step-number")?.remove();
  if (isNumbered && !node.isLeaf) group.append(stepNumber(node));
  return group;
}

/** Returns a copy of a node that stands for its whole subtree, as a triangle over its tokens. */
function foldGroup(node, isTerse) {
  const group = node.group.cloneNode(true);
  group.append(svgElement("text", { class: "caption foot" }, isTerse ? "…" : node.summary));
  group.classList.toggle("contains-mark", node.containsMark);
  const name = group.querySelector("text").textContent;
  const tokens = `${node.tokenCount.toLocaleString("en")} ${node.tokenCount === 1 ? "token" : "tokens"}`;
  return asButton(group, `Unfold the subtree of ${name}, which covers ${tokens}: ${node.summary}`);
}

function leftOutGroup({ leftOut, width }) {
  const count = leftOut.toLocaleString("en");
  return asButton(countingBox(`${count} more …`, width), `Show the ${count} more at the bottom of the stack`);
}

function cutAboveGroup(place, levelHeight) {
  const { cutAbove, width } = place.node;
  const nodes = `${cutAbove.toLocaleString("en")} ${cutAbove === 1 ? "node" : "nodes"}`;
  const group = countingBox(`${nodes} above`, width);
  group.append(svgElement("path", { d: branchesOf(place, levelHeight) }));
  return asButton(group, `Show the whole tree, with the ${nodes} above this part`);
}

function countingBox(text, width) {
  const group = svgElement("g", { class: "leaf left-out" });
  group.append(
    svgElement("rect", { x: -width / 2, y: -HALF_NODE_HEIGHT, width, height: 2 * HALF_NODE_HEIGHT, rx: 3 }),
    svgElement("text", { y: BASELINE }, text),
  );
  return group;
}

function asButton(group, description) {
  group.classList.add("folded");
  group.setAttribute("role", "button");
  group.setAttribute("tabindex", "0");
  group.setAttribute("aria-label", description);
  group.prepend(svgElement("title", {}, description));
  return group;
}

function stepNumber(node) {
  const x = node.width / 2 + 1 + NUMBER_RADIUS;
  const group = svgElement("g", { class: "step-number" });
  group.append(
    svgElement("circle", { cx: x, r: NUMBER_RADIUS }),
    svgElement("text", { class: "number", x, y: NUMBER_BASELINE }, node.step),
  );
  return group;
}
