// Lights the path of an answer in the diagram and in the list of item sets. The server has worked it out.

import { lightAutomaton } from "./automaton.js";
import { fill } from "./nearby-contents.js";
import { linksTo } from "./questions.js";
import { svgElement } from "./svg.js";

/** A mark reaches this far beyond the sides of its text, in the units of the diagram. */
const ITEM_MARGIN = 3;
const LOOKAHEAD_MARGIN = 0.5;

function lookaheadLinks({ state, item, lookahead }) {
  return lookahead === null ? [] : linksTo(`lookahead:${state}:${item}:${lookahead}`);
}

/** Returns the box of `target` in the units of `line`. Some browsers' `getBBox` ignores parts of a text. */
function boxIn(line, target) {
  const { left, top, right, bottom } = target.getBoundingClientRect();
  const fromScreen = line.getScreenCTM().inverse();
  const start = new DOMPoint(left, top).matrixTransform(fromScreen);
  const end = new DOMPoint(right, bottom).matrixTransform(fromScreen);
  return { x: start.x, y: start.y, width: end.x - start.x, height: end.y - start.y };
}

/** SVG text has no background or outline of its own, so a rectangle is put behind it. */
function markBehind(line, target, className, margin) {
  const { x, y, width, height } = boxIn(line, target);
  const attributes = { class: className, x: x - margin, y, width: width + 2 * margin, height, rx: 1 };
  line.before(svgElement("rect", attributes));
}

function markItems(svg, stops, asked) {
  for (const mark of svg.querySelectorAll(".item-mark, .lookahead-mark")) {
    mark.remove();
  }
  for (const stop of stops) {
    const line = svg.querySelector(`[data-box="${stop.state}"] .item[data-item="${stop.item}"]`);
    if (!line) continue;
    const isAsked = stop.lookahead === null && asked.some((link) => line.contains(link));
    markBehind(line, line, isAsked ? "item-mark asked-mark" : "item-mark", ITEM_MARGIN);
    for (const link of lookaheadLinks(stop).filter((found) => line.contains(found))) {
      const className = asked.includes(link) ? "lookahead-mark asked-mark" : "lookahead-mark";
      markBehind(line, link, className, LOOKAHEAD_MARGIN);
    }
  }
}

function lightDiagram(path, asked) {
  for (const svg of document.querySelectorAll("#view svg.automaton")) {
    if (svg.getClientRects().length === 0) continue;
    // A player lights its own diagram, unless the question was asked there.
    if (svg.closest("[data-player]") && !asked.some((link) => svg.contains(link))) continue;
    svg.closest(".card")?.classList.add("shows-answer");
    markItems(svg, path.items, asked);
    lightAutomaton(svg, { states: path.states, transitions: path.transitions, current: path.states.at(-1) });
  }
}

/** Returns the lit rows. A path without items, such as that to a state, lights the first row of each state. */
function lightItemSets(path) {
  const list = document.querySelector("#view .sheet.items");
  if (!list) return [];
  const questions = path.items.map(({ state, item }) => `item:${state}:${item}`);
  if (questions.length === 0) questions.push(...path.states.map((state) => `state:${state}`));
  const rows = questions.flatMap(linksTo).map((link) => link.closest("tr"));
  for (const row of rows) {
    row.classList.add("in-answer");
  }
  for (const link of path.items.flatMap(lookaheadLinks)) {
    link.classList.add("traced");
  }
  return rows;
}

/** A large diagram leaves out the items of most states. This puts back those on the path, with their links. */
export function fillPath(path) {
  for (const state of path.states) {
    document.querySelectorAll(`#view [data-box="${state}"]`).forEach(fill);
  }
}

/** `asked` has the links that ask the question. Returns the rows that were lit in the list of item sets. */
export function lightPath(path, asked) {
  lightDiagram(path, asked);
  return lightItemSets(path);
}
