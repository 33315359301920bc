// Keeps the panels of the parse player in step with it: the automaton, the tree and the lists of steps.

import { markOnly, reveal } from "./dom.js";
import { entriesFrom } from "./tape.js";

const LONGEST_PATH = 2000;
const LONGEST_PREFIX = 10;

/** Writes the symbols on the stack, which are a viable prefix. Of a long prefix, only the end is written. */
function showViablePrefix(player, path) {
  const prefix = player.querySelector("[data-prefix]");
  if (!prefix) return;
  const symbolsFromTop = path.filter((entry) => entry.kind !== "bottom").map((entry) => entry.label);
  const shown = symbolsFromTop.slice(0, LONGEST_PREFIX);
  if (symbolsFromTop.length > LONGEST_PREFIX) shown.push("…");
  prefix.textContent = shown.length > 0 ? shown.reverse().join(" ") : "ε";
}

/** Highlights the states on the stack, and the edges between them, in the drawing of the automaton. */
export function showPath(player, top) {
  const path = entriesFrom(top, LONGEST_PATH);
  showViablePrefix(player, path);
  // The drawing may be switched off, or it may arrive after the rest of the page.
  const diagram = player.querySelector("svg.automaton");
  if (!diagram) return;
  const selectors = new Set();
  for (const entry of path) {
    selectors.add(`[data-box="${entry.state}"]`);
    if (entry.next) selectors.add(`[data-edge="${entry.next.state} ${entry.state}"]`);
  }
  const topBox = diagram.querySelector(`[data-box="${top.state}"]`);
  markOnly(diagram, "on-path", [...diagram.querySelectorAll([...selectors].join(", "))]);
  markOnly(diagram, "on-top", [topBox]);
  reveal(diagram.parentElement, topBox);
}

/** Shows the nodes of the tree that exist at a step, and scrolls to the newest one. */
export function growTree(player, stepNumber) {
  // At step 0 no node exists yet, so the view shows where the first one will be.
  const stepInView = Math.max(stepNumber, 1);
  let newest = null;
  for (const node of player.querySelectorAll(".tree > [data-from]")) {
    const firstStep = Number(node.dataset.from);
    node.classList.toggle("unborn", firstStep > stepNumber);
    node.classList.toggle("newest", firstStep === stepNumber);
    if (firstStep <= stepInView) newest = node;
  }
  reveal(player.querySelector(".tree-card .canvas"), newest?.querySelector("rect"));
}

/** Marks the row of a step in the list of steps and in the derivation, if they have one. */
export function markStepRows(player, stepNumber) {
  for (const sheet of player.querySelectorAll(".steps, .derivation")) {
    sheet.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const row = sheet.querySelector(`[data-row="${stepNumber}"]`);
    row?.setAttribute("aria-current", "true");
    reveal(sheet, row);
  }
}
