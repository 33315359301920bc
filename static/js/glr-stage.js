// Draws the steps of a GLR run. The server has laid out the drawings, and each part says in which steps it is made.
// See app/tabs/parse/glr/playback.py for the records, and transport.js for what a stage must do.

import { markOnly } from "./dom.js";
import { cellLighter } from "./lit-cell.js";
import { listenToPanelSwitch, showMainPanel } from "./panel-switch.js";
import { readPlayerData, showSentence } from "./player-data.js";
import { stateItems } from "./state-items.js";
import { drawInput, readEntries } from "./tape.js";
import { viewportOf } from "./viewport.js";

/** The server leaves out the fields that have these values. */
const STEP_DEFAULTS = {
  state: null,
  column: "",
  pushedEdges: [],
  poppedEdges: [],
  poppedVertices: [],
  gotoState: null,
  gotoColumn: "",
};

/** The positions and the tokens stay at the top while a tall graph is scrolled. */
function keepHeadingsInView(svg) {
  const canvas = svg.parentElement;
  const headings = svg.querySelector(".headings");
  canvas.addEventListener("scroll", () => {
    const scale = svg.getScreenCTM().a;
    headings.setAttribute("transform", `translate(0 ${canvas.scrollTop / scale})`);
  });
}

/** Returns a function that shows the graph-structured stack as it is at a step. */
function stackGraph(svg) {
  const vertices = [...svg.querySelectorAll(".vertex")];
  const edges = [...svg.querySelectorAll(".stack-edge")];
  keepHeadingsInView(svg);

  return (step, number) => {
    for (const part of [...vertices, ...edges]) {
      part.classList.toggle("unborn", Number(part.dataset.from) > number);
      part.classList.toggle("faded", Number(part.dataset.fades) <= number);
      part.classList.toggle("dead", Number(part.dataset.dies) <= number);
    }
    const activeVertices = step.vertices.map((index) => vertices[index]);
    const pushedEdges = step.pushedEdges.map((index) => edges[index]);
    const poppedEdges = step.poppedEdges.map((index) => edges[index]);
    markOnly(svg, "lit", [...activeVertices, ...pushedEdges]);
    markOnly(svg, "popped", [...poppedEdges, ...step.poppedVertices.map((index) => vertices[index])]);
    markOnly(svg, "reached", [...svg.querySelectorAll(`[data-position="${step.reached}"]`)]);
    // Edges share their tracks, so faded ones must be drawn first, and lit ones last.
    const edgesInUse = edges.filter((edge) => !edge.matches(".faded, .unborn, .lit, .popped"));
    vertices[0].before(...edgesInUse, ...poppedEdges, ...pushedEdges);
    // The end of each edge is worth seeing too, if there is room for it.
    viewportOf(svg).follow([...activeVertices, ...pushedEdges, ...poppedEdges], activeVertices);
  };
}

/** Returns a function that shows the forest at a step. Before and after the run, the whole forest is shown. */
function sharedForest(svg, lastStep) {
  const parts = [...svg.querySelectorAll("[data-steps]")];
  const stepsOf = new Map(parts.map((part) => [part, part.dataset.steps.split(" ").map(Number)]));
  const firstSight = svg.querySelector(".packed") ?? svg.querySelector(".symbol-node");

  return (number) => {
    const isGrowing = number > 0 && number < lastStep;
    svg.classList.toggle("growing", isGrowing);
    for (const [part, steps] of stepsOf) {
      part.classList.toggle("unborn", isGrowing && steps[0] > number);
      part.classList.toggle("lit", isGrowing && steps.includes(number));
    }
    const inUse = isGrowing ? [...svg.querySelectorAll(".lit")] : [firstSight];
    viewportOf(svg).follow(inUse, inUse.slice(-1));
  };
}

export function glrStage(player) {
  const data = readPlayerData(player);
  const entries = readEntries(data.tapes);
  const steps = data.steps.map((record) => ({ ...STEP_DEFAULTS, ...record }));
  const lastStep = steps.length - 1;
  const lightCell = cellLighter(player);
  const items = stateItems(player);
  const showStacks = stackGraph(player.querySelector("svg.stacks"));
  const forest = player.querySelector("svg.forest");
  const showForest = forest && sharedForest(forest, lastStep);
  let endsWithTrees = "endsWithTrees" in player.dataset;
  let shownNumber = 0;

  function show(number) {
    const step = steps[number];
    shownNumber = number;
    if (endsWithTrees) showMainPanel(player, number === lastStep ? "trees" : "stacks");
    showSentence(player, number);
    drawInput(player.querySelector("[data-input]"), entries[step.input]);
    lightCell(step.state, step.column, step.action, { state: step.gotoState, column: step.gotoColumn });
    const state = step.state ?? 0;
    items.show({ state, caption: data.stateNames[state] }, number > 0 ? step.decision : null);
    showStacks(step, number);
    showForest?.(number);
  }

  function keepChosenPanel() {
    endsWithTrees = false;
    show(shownNumber);
  }

  listenToPanelSwitch(player, keepChosenPanel, "drawing");
  return {
    show,
    advance() {},
    describe: () => player.querySelector("[data-sentence]").textContent,
    isWordy: true,
  };
}
