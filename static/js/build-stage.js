// Shows the steps of the construction. Everything is on the page already, marked with the steps at which it is
// visible. `app/tabs/build/script.py` describes the script, which says what is lit at each step.

import { markOnly, reveal } from "./dom.js";

/** Returns the stage of a Build player, as `transport.js` expects it. */
export function buildStage(player) {
  const script = JSON.parse(player.querySelector("[data-script]").textContent);
  const sentences = player.querySelector("[data-sentences]").content.children;
  const sentence = player.querySelector("[data-sentence]");
  const timedParts = findTimedParts(player);

  function show(step) {
    const frame = script.frames[step];
    sentence.replaceChildren(...sentences[step].cloneNode(true).childNodes);
    lightCodeLine(player.querySelector(".code"), frame.line);
    showTimedParts(timedParts, step);
    lightRows(player, frame);

    // A large diagram arrives after the page, so it is looked up at every step.
    const diagram = player.querySelector("svg.automaton");
    if (!diagram) return;
    if (script.born) growDiagram(diagram, script.born, step);
    lightDiagram(diagram, frame);
  }

  return { show, stops: script.stops, isWordy: true, advance() {}, describe: () => sentence.textContent };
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

function lightCodeLine(code, line) {
  code.querySelector("[aria-current]")?.removeAttribute("aria-current");
  code.children[line].setAttribute("aria-current", "step");
}

/** Lights the rows and the rule of a frame, and scrolls each board to what is lit or new. */
function lightRows(player, frame) {
  const onVisibleBoards = (selector) => [...player.querySelectorAll(`.card:not([hidden]) ${selector}`)];
  const rows = frame.rows.flatMap((key) => onVisibleBoards(`[data-row="${key}"]`));
  const rule = document.querySelector(`#rules [data-row="${frame.rule}"]`);
  markOnly(document, "cited", [...rows, rule]);
  for (const target of [...rows, ...onVisibleBoards(".fresh")]) {
    reveal(target.closest(".sheet"), target);
  }
}

/** Hides the states and edges that have not been found by this step. */
function growDiagram(diagram, born, step) {
  for (const part of diagram.querySelectorAll("[data-box], [data-edge]")) {
    const firstStep = born[part.dataset.box ?? part.dataset.edge] ?? Number.POSITIVE_INFINITY;
    part.classList.toggle("unborn", step < firstStep);
  }
}

/** Lights the states and the edge of a frame, and scrolls to the last of those states. */
function lightDiagram(diagram, frame) {
  const boxes = frame.states.map((state) => diagram.querySelector(`[data-box="${state}"]`));
  const lit = [...boxes];
  if (frame.edge) {
    lit.push(diagram.querySelector(`[data-edge="${frame.edge.source} ${frame.edge.target}"]`));
  }
  markOnly(diagram, "on-path", lit);
  reveal(diagram.parentElement, boxes.at(-1));
}
