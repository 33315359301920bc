// Shows the stack of the parse player as a path through the automaton.

import { lightAutomaton } from "./automaton.js";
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
  // The drawing may be hidden, or it may arrive after the rest of the page.
  const diagram = player.querySelector("svg.automaton");
  if (!diagram || diagram.closest("[hidden]")) return;
  const states = path.map((entry) => entry.state);
  const transitions = path.filter((entry) => entry.next).map((entry) => [entry.next.state, entry.state]);
  lightAutomaton(diagram, { states, transitions, current: top.state });
}
