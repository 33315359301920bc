// Draws the steps of a parse. The server has decided every step, so nothing here knows how to parse.
// See app/tabs/parse/playback.py for the records, and transport.js for what a stage must do.

import { withChoice } from "./address.js";
import { markOnly } from "./dom.js";
import { cellLighter } from "./lit-cell.js";
import { listenToPanelSwitch } from "./panel-switch.js";
import { readPlayerData, showSentence } from "./player-data.js";
import { reserveRoomForSentences } from "./sentence-room.js";
import { showPath } from "./stack-path.js";
import { stateItems } from "./state-items.js";
import { stepMarker } from "./step-lists.js";
import { drawInput, drawStack, entriesFrom, readEntries, travel } from "./tape.js";
import { growTree, lightHandle } from "./tree.js";

/** The server leaves out the fields that have these values. */
const DECISION_DEFAULTS = { handleLength: 0, gotoColumn: null, givenBack: 0 };
/** While the audience is asked for the next action, this hides everything that would give it away. */
const VEILED_DECISION = { action: "veiled", column: "", handleLength: 0, gotoColumn: null };

/** A reduce is shown in three beats. Its sentence has a part for each. */
const BEAT = { pop: 1, goto: 2, push: 3 };
const BEAT_MILLISECONDS = { pop: 560, goto: 680, push: 560 };
const DROP_MILLISECONDS = 450;

const RISE_AND_FADE = { translate: ["0 0", "0 0", "0 -1.5rem"], opacity: [1, 1, 0] };
const DESCEND_AND_APPEAR = { translate: ["0 -1.5rem", "0 0", "0 0"], opacity: [0, 1, 1] };
const DROP_AND_FADE = { translate: ["0 0", "0 1.5rem"], opacity: [1, 0] };

/** Returns the steps, each with the fields of its decision and with the first entries of its two tapes. */
function readSteps(data) {
  const entries = readEntries(data.tapes);
  return data.steps.map((record) => ({
    ...DECISION_DEFAULTS,
    ...data.decisions[record.decision],
    decisionNumber: record.decision,
    top: entries[record.stack],
    front: entries[record.input],
  }));
}

/** Returns the chips that a step takes off the stack, or accepts. `chips` lists the stack from the top down. */
function chipsInUse(step, chips) {
  if (step.action === "pop") return chips.slice(0, 1);
  if (step.action === "accept") return chips.filter((chip) => !chip.matches(".of-bottom"));
  return chips.slice(step.givenBack, step.givenBack + step.handleLength);
}

/** Returns the numbers of the decisions that shift or reduce. Playing passes through these without a pause. */
function ordinaryDecisions(data) {
  const numbers = [...data.decisions.keys()];
  return numbers.filter((number) => ["shift", "reduce"].includes(data.decisions[number].action));
}

/** On a small screen, the main panel may lie below the window. The controls then move to its top. */
function comeIntoView(player) {
  const panel = player.querySelector(".stage > .card:not([hidden])");
  if (panel?.getBoundingClientRect().bottom > innerHeight) scrollBy(0, player.getBoundingClientRect().top);
}

export function parseStage(player) {
  const data = readPlayerData(player);
  const steps = readSteps(data);
  const sentence = player.querySelector("[data-sentence]");
  const stack = player.querySelector("[data-stack]");
  const input = player.querySelector("[data-input]");
  const lightCell = cellLighter(player);
  const items = stateItems(player);
  const markStep = stepMarker(player);
  let shownNumber = 0;

  reserveRoomForSentences(player, ordinaryDecisions(data));
  listenToPanelSwitch(player, () => showPanels(shownNumber));

  function stepAsShown(number) {
    return player.matches(".veiled") ? { ...steps[number], ...VEILED_DECISION } : steps[number];
  }

  function show(number, isVeiled = false) {
    shownNumber = number;
    player.classList.toggle("veiled", isVeiled);
    const step = stepAsShown(number);
    showSentence(player, step.decisionNumber);
    // Several steps share a sentence, so its links cannot know their step in advance.
    for (const link of sentence.querySelectorAll("[data-choice]")) {
      link.setAttribute("href", withChoice(number, link.dataset.choice));
    }
    drawStackBefore(step);
    const inputChips = drawInput(input, step.front, data.lookaheadLength);
    markOnly(input, "seen", inputChips.slice(0, data.lookaheadLength));
    items.show(step.top, isVeiled ? null : step.decisionNumber);
    showPanels(number);
  }

  /** Draws the stack, and lights what the step pops and the state in which it then looks up GOTO. */
  function drawStackBefore(step) {
    const isReduce = step.action === "reduce";
    const needed = isReduce ? step.givenBack + step.handleLength + 1 : 1;
    const chips = drawStack(stack, step.top, needed, isReduce && step.handleLength === 0 ? step.givenBack : null);
    for (const chip of chipsInUse(step, chips)) {
      chip.classList.add("lit");
    }
    if (isReduce && step.gotoColumn !== null) chips[step.handleLength]?.classList.add("uncovered");
  }

  function showPanels(number) {
    const step = stepAsShown(number);
    let gotoCell = null;
    if (step.gotoColumn !== null) gotoCell = { state: steps[number + 1]?.top.next.state, column: step.gotoColumn };
    lightCell(step.top.state, step.column, step.action, gotoCell);
    showPath(player, step.top);
    growTree(player, number);
    if (step.action === "reduce") lightHandle(player, number);
    markStep(number);
  }

  async function advance(number, tempo) {
    switch (steps[number].action) {
      case "shift":
        return shift(steps[number + 1], tempo);
      case "reduce":
        return reduce(number, tempo);
      case "pop":
        return tempo.move(stack.lastElementChild, DROP_AND_FADE, DROP_MILLISECONDS);
      case "discard":
        return tempo.move(input.firstElementChild, DROP_AND_FADE, DROP_MILLISECONDS);
    }
  }

  async function shift(nextStep, tempo) {
    const origin = input.firstElementChild.getBoundingClientRect();
    const [pushed] = drawStack(stack, nextStep.top);
    pushed.classList.add("lit");
    drawInput(input, nextStep.front);
    await travel(pushed, origin, tempo);
  }

  async function reduce(number, tempo) {
    const step = steps[number];
    const nextStep = steps[number + 1];

    markBeat(BEAT.pop);
    if (step.givenBack > 0) await giveBack(step, nextStep, tempo);
    const handlePlace = stack.lastElementChild.getBoundingClientRect();
    await popHandle(tempo);

    markBeat(BEAT.goto);
    if (step.gotoColumn === null) {
      // The two-stack parser has no GOTO to look up.
      await pushOnRightStack(number + 1, handlePlace, tempo);
      return;
    }
    await lookUpGoto(step, nextStep.top.next, tempo);

    markBeat(BEAT.push);
    items.showPushed(nextStep.top);
    await pushOnStack(number + 1, tempo);
  }

  function markBeat(beat) {
    markOnly(sentence, "now", [sentence.querySelector(`[data-beat="${beat}"]`)]);
  }

  /** Moves the symbols that lie above the handle back to the right stack. */
  async function giveBack(step, nextStep, tempo) {
    const origin = stack.lastElementChild.getBoundingClientRect();
    const topOfHandle = entriesFrom(step.top, step.givenBack + 1).at(-1);
    drawStackBefore({ ...step, top: topOfHandle, givenBack: 0 });
    // In the next step, the nonterminal lies in front of these symbols.
    const [givenBack] = drawInput(input, nextStep.front.next);
    await travel(givenBack, origin, tempo);
  }

  async function popHandle(tempo) {
    const handle = [...stack.querySelectorAll(".lit")];
    const movements = handle.map((chip) => tempo.move(chip, RISE_AND_FADE, BEAT_MILLISECONDS.pop));
    // An empty handle has nothing to move, but its beat takes just as long.
    await Promise.all([tempo.wait(BEAT_MILLISECONDS.pop), ...movements]);
  }

  async function lookUpGoto(step, uncovered, tempo) {
    const [uncoveredChip] = drawStack(stack, uncovered);
    uncoveredChip.classList.add("lit");
    lightCell(uncovered.state, step.gotoColumn, "goto");
    items.showGoto(uncovered, step.decisionNumber);
    showPath(player, uncovered);
    await tempo.wait(BEAT_MILLISECONDS.goto);
  }

  async function pushOnStack(nextNumber, tempo) {
    const { top } = steps[nextNumber];
    const [pushed] = drawStack(stack, top);
    pushed.classList.add("lit");
    showPath(player, top);
    growTree(player, nextNumber);
    await tempo.move(pushed, DESCEND_AND_APPEAR, BEAT_MILLISECONDS.push);
  }

  async function pushOnRightStack(nextNumber, origin, tempo) {
    const { top, front } = steps[nextNumber];
    drawStack(stack, top);
    growTree(player, nextNumber);
    const [pushed] = drawInput(input, front);
    await travel(pushed, origin, tempo);
  }

  return {
    show,
    advance,
    comeIntoView: () => comeIntoView(player),
    describe: () => (player.matches(".veiled") ? "What does the parser do next?" : sentence.textContent),
    waitsForUser: () => sentence.querySelector("[data-choice]") !== null,
  };
}
