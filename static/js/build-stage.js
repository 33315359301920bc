// Shows the steps of the construction. Everything is on the page already, marked with the steps at which it is
// visible. `app/tabs/build/script.py` describes the script, which says what is lit at each step.

import { lightAutomaton } from "./automaton.js";
import { glide } from "./build-glide.js";
import { grow } from "./build-growth.js";
import { scaleForStep } from "./build-scale.js";
import { markOnly, reveal } from "./dom.js";
import { viewportOf } from "./viewport.js";

/** Returns the stage of a Build player, as `transport.js` expects it. */
export function buildStage(player) {
  const script = JSON.parse(player.querySelector("[data-script]").textContent);
  const sentences = player.querySelector("[data-sentences]").content.children;
  const sentence = player.querySelector("[data-sentence]");
  const timedParts = findTimedParts(player);
  const isGrowing = Object.keys(script.born).length > 0;

  function show(step) {
    const frame = script.frames[step];
    sentence.replaceChildren(...sentences[step].cloneNode(true).childNodes);
    lightCodeLine(player, frame.line);
    showTimedParts(timedParts, step);
    lightRows(player, frame);

    // A large diagram arrives after the page, so it is looked up at every step.
    const diagram = shownDiagram();
    if (!diagram) return;
    grow(diagram, script, step);
    scale(diagram, frame, isGrowing);
    light(diagram, frame);
  }

  function shownDiagram() {
    return player.querySelector(".pictures > :not([hidden]) svg.automaton");
  }

  /** Where states are merged, the boxes of one picture glide to their places in the next. */
  async function advance(_origin, tempo, target) {
    const becomes = script.glides[target];
    if (!becomes) return;
    // A coarse step passes over the step that finds the states, and the glide starts from that one.
    show(target - 1);
    const before = shownDiagram();
    show(target);
    const after = shownDiagram();
    if (before && after) await glide(before, after, becomes, tempo);
  }

  return { show, advance, stops: script.stops, isWordy: true, describe: () => sentence.textContent };
}

/** Returns the boards, rows and pieces of text that are visible only from one step until another. */
function findTimedParts(player) {
  return [...player.querySelectorAll("[data-from]")].map((element) => ({
    element,
    from: Number(element.dataset.from),
    until: Number(element.dataset.until ?? Number.POSITIVE_INFINITY),
  }));
}

/** Shows the parts that belong to a step, and marks those that have just appeared on a board. */
function showTimedParts(parts, step) {
  for (const { element, from, until } of parts) {
    const isHidden = step < from || step >= until;
    // There can be thousands of parts, so only those that change are written to.
    if (element.hidden !== isHidden) element.hidden = isHidden;
    element.classList.toggle("fresh", from === step && !element.matches(".card"));
  }
}

function lightCodeLine(player, line) {
  player.querySelector(".code [aria-current]")?.removeAttribute("aria-current");
  player.querySelectorAll(".code li")[line].setAttribute("aria-current", "step");
}

/** Lights the rows and the rule of a frame, and scrolls each board to what is lit or new. */
function lightRows(player, frame) {
  const onVisibleBoards = (selector) => [...player.querySelectorAll(`.boards > :not([hidden]) ${selector}`)];
  const rows = frame.rows.flatMap((key) => onVisibleBoards(`[data-row="${key}"]`));
  const ruleRow = `[data-row="${frame.rule}"]`;
  const ownRule = player.querySelector(`.rules ${ruleRow}`);
  markOnly(document, "cited", [...rows, ownRule, document.querySelector(`#rules ${ruleRow}`)]);
  reveal(ownRule?.closest(".sheet"), ownRule);
  // Where not all that is new fits on a board, the first of it is shown.
  const fresh = [...onVisibleBoards("tr.fresh").reverse(), ...onVisibleBoards("span.fresh").slice(0, 1)];
  for (const target of [...rows, ...fresh]) {
    reveal(target.closest(".sheet"), target);
  }
}

function scale(diagram, { states }, isGrowing) {
  const viewport = viewportOf(diagram);
  const litBoxes = states.flatMap((state) => [...diagram.querySelectorAll(`[data-box="${state}"]`)]);
  viewport.adjustScale((usual) => scaleForStep(viewport.drawing, usual, litBoxes, isGrowing));
}

/** Lights the states and the edge of a frame. The view follows the last of those states, or else the first of all. */
function light(diagram, { states, edge }) {
  const transitions = edge ? [[edge.source, edge.target]] : [];
  lightAutomaton(diagram, { states, transitions, current: states.at(-1) });
  if (states.length === 0) viewportOf(diagram).follow([diagram.querySelector("[data-box]")]);
}
