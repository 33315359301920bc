// Draws the steps of a GLR run. The graph is laid out once; each part knows when it appears and when it fades.

import { markOnly, reveal } from "./dom.js";
import { cellLighter } from "./lit-cell.js";
import { drawTape, readEntries } from "./tape.js";

export function glrStage(player) {
  const script = JSON.parse(player.querySelector("[data-script]").textContent);
  const entries = readEntries(script.entries);
  const sentences = player.querySelector("[data-sentences]").content.children;
  const sentence = player.querySelector("[data-sentence]");
  const graph = player.querySelector("svg.stacks");
  const [vertices, strands] = [".vertex", ".strand"].map((kind) => [...graph.querySelectorAll(kind)]);
  const lightCell = cellLighter(player);

  function show(number) {
    const [front, action, state, column, tops, made, handle] = script.steps[number];
    sentence.replaceChildren(...sentences[number].cloneNode(true).childNodes);
    drawTape(player.querySelector("[data-input]"), entries[front], false);
    player.classList.toggle("finished", number === script.steps.length - 1);
    lightCell(state, column, action);
    for (const part of [...vertices, ...strands]) {
      part.classList.toggle("unborn", Number(part.dataset.from) > number);
      part.classList.toggle("faded", Number(part.dataset.fades) <= number);
      part.classList.toggle("dead", Number(part.dataset.dies) <= number);
    }
    markOnly(graph, "lit", [...tops.map((place) => vertices[place]), ...made.map((place) => strands[place])]);
    markOnly(
      graph,
      "popped",
      handle.map((place) => strands[place]),
    );
    reveal(graph.parentElement, vertices[tops[0]]);
  }

  return { show, isWordy: true, advance() {}, describe: () => sentence.textContent };
}
