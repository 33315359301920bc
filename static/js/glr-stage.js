// Draws the steps of a GLR run. The server has laid out the graph, and each part says when it appears and fades.
// See app/tabs/parse/glr/playback.py for the records, and transport.js for what a stage must do.

import { markOnly, reveal } from "./dom.js";
import { cellLighter } from "./lit-cell.js";
import { readPlayerData, showSentence } from "./player-data.js";
import { drawInput, readEntries } from "./tape.js";

/** The server leaves out the fields that have these values. */
const STEP_DEFAULTS = { state: null, column: "", pushedEdges: [], poppedEdges: [] };

export function glrStage(player) {
  const data = readPlayerData(player);
  const entries = readEntries(data.tapes);
  const steps = data.steps.map((record) => ({ ...STEP_DEFAULTS, ...record }));
  const graph = player.querySelector("svg.stacks");
  const vertices = [...graph.querySelectorAll(".vertex")];
  const edges = [...graph.querySelectorAll(".stack-edge")];
  const lightCell = cellLighter(player);

  function growGraph(number) {
    for (const part of [...vertices, ...edges]) {
      part.classList.toggle("unborn", Number(part.dataset.from) > number);
      part.classList.toggle("faded", Number(part.dataset.fades) <= number);
      part.classList.toggle("dead", Number(part.dataset.dies) <= number);
    }
  }

  function lightGraph(step) {
    const activeVertices = step.vertices.map((index) => vertices[index]);
    const pushedEdges = step.pushedEdges.map((index) => edges[index]);
    const poppedEdges = step.poppedEdges.map((index) => edges[index]);
    markOnly(graph, "lit", [...activeVertices, ...pushedEdges]);
    markOnly(graph, "popped", poppedEdges);
    reveal(graph.parentElement, activeVertices[0]);
  }

  function show(number) {
    const step = steps[number];
    showSentence(player, number);
    drawInput(player.querySelector("[data-input]"), entries[step.input]);
    player.classList.toggle("finished", number === steps.length - 1);
    lightCell(step.state, step.column, step.action);
    growGraph(number);
    lightGraph(step);
  }

  return {
    show,
    advance() {},
    describe: () => player.querySelector("[data-sentence]").textContent,
    isWordy: true,
  };
}
