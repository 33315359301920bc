// Lights states and transitions in the diagram of the automaton.

import { markOnly, reveal } from "./dom.js";

/**
 * Lights `states` and `transitions`, and nothing else. A transition is a pair of states, `[source, target]`.
 * The state `current`, if there is one, is lit more strongly, and the view moves to it.
 */
export function lightAutomaton(svg, { states = [], transitions = [], current = null }) {
  const boxOf = (state) => svg.querySelector(`[data-box="${state}"]`);
  const edges = transitions.map(([source, target]) => svg.querySelector(`[data-edge="${source} ${target}"]`));
  markOnly(svg, "on-path", [...states.map(boxOf), ...edges]);
  markOnly(svg, "on-top", [boxOf(current)]);
  reveal(svg.parentElement, boxOf(current));
}
