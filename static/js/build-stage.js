// Draws the steps of the construction. Everything is on the page already, marked with when it is to be seen.

import { markOnly, reveal } from "./dom.js";

export function buildStage(player) {
  const { frames, born, stops } = JSON.parse(player.querySelector("[data-script]").textContent);
  const sentences = player.querySelector("[data-sentences]").content.children;
  const sentence = player.querySelector("[data-sentence]");
  const timed = [...player.querySelectorAll("[data-from]")].map((part) => {
    return [part, Number(part.dataset.from), Number(part.dataset.until ?? Number.POSITIVE_INFINITY)];
  });

  function growDiagram(number, states, edge) {
    const diagram = player.querySelector("svg.automaton");
    if (!diagram) return;
    for (const part of born ? diagram.querySelectorAll("[data-box], [data-edge]") : []) {
      part.classList.toggle("unborn", !(born[part.dataset.box ?? part.dataset.edge] <= number));
    }
    const boxes = states.map((state) => diagram.querySelector(`[data-box="${state}"]`));
    markOnly(diagram, "on-path", [...boxes, edge && diagram.querySelector(`[data-edge="${edge.join(" ")}"]`)]);
    reveal(diagram.parentElement, boxes.at(-1));
  }

  function show(number) {
    const [line, rule, rows, states, edge] = frames[number];
    sentence.replaceChildren(...sentences[number].cloneNode(true).childNodes);
    player.querySelector(".code [aria-current]")?.removeAttribute("aria-current");
    player.querySelector(".code").children[line].setAttribute("aria-current", "step");
    for (const [part, from, until] of timed) {
      if (part.hidden === (from <= number && number < until)) part.hidden = !part.hidden;
      part.classList.toggle("fresh", from === number && !part.matches(".card"));
    }
    const lit = rows.flatMap((key) => [...player.querySelectorAll(`.card:not([hidden]) [data-row="${key}"]`)]);
    markOnly(document, "cited", [...lit, document.querySelector(`#rules [data-row="${rule}"]`)]);
    for (const target of [...lit, ...player.querySelectorAll(".card:not([hidden]) .fresh")]) {
      reveal(target.closest(".sheet"), target);
    }
    growDiagram(number, states, edge);
  }

  return { show, stops, isWordy: true, advance() {}, describe: () => sentence.textContent };
}
