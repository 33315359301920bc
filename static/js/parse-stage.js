// Draws the steps of a parse. The server has decided every one of them; nothing here knows how to parse.

import { withChoice } from "./address.js";
import { markOnly, reveal } from "./dom.js";
import { cellLighter } from "./lit-cell.js";
import { chain, drawTape, readEntries, travel } from "./tape.js";

const LONGEST_PATH = 2000;
const LONGEST_PREFIX = 10;

export function parseStage(player) {
  const script = JSON.parse(player.querySelector("[data-script]").textContent);
  const entries = readEntries(script.entries);
  const steps = script.steps.map(([top, front, action, sentence, column, handle = 0, gotoColumn, back = 0]) => {
    return { top: entries[top], front: entries[front], action, sentence, column, handle, gotoColumn, back };
  });
  const find = (selector) => player.querySelector(selector);
  const sentences = find("[data-sentences]").content.children;
  const [sentence, stack, input] = ["[data-sentence]", "[data-stack]", "[data-input]"].map(find);
  const lightCell = cellLighter(player);
  const twigs = [...player.querySelectorAll(".twig")].map((twig) => [twig, Number(twig.dataset.from)]);

  function lightPath(top) {
    const path = chain(top, LONGEST_PATH);
    const labels = path.slice(0, LONGEST_PREFIX).map((entry) => entry.label);
    const prefix = find("[data-prefix]") ?? {};
    prefix.textContent = (path.length > LONGEST_PREFIX + 1 ? "… " : "") + (labels.reverse().join(" ").trim() || "ε");
    const diagram = find("svg.automaton");
    if (!diagram) return;
    const selectors = new Set(
      path.map(({ state, next }) => `[data-box="${state}"], [data-edge="${next?.state} ${state}"]`),
    );
    const box = diagram.querySelector(`[data-box="${top.state}"]`);
    markOnly(diagram, "on-path", [...diagram.querySelectorAll([...selectors].join())]);
    markOnly(diagram, "on-top", [box]);
    reveal(diagram.parentElement, box);
  }

  function growTree(number) {
    let newest;
    for (const [twig, from] of twigs) {
      twig.classList.toggle("unborn", from > number);
      twig.classList.toggle("newest", from === number);
      if (from <= Math.max(number, 1)) newest = twig;
    }
    reveal(find(".tree-card .canvas"), newest?.querySelector("rect"));
  }

  function pointAtRows(number) {
    for (const sheet of player.querySelectorAll(".steps, .derivation")) {
      sheet.querySelector("[aria-current]")?.removeAttribute("aria-current");
      const row = sheet.querySelector(`[data-row="${number}"]`);
      row?.setAttribute("aria-current", "true");
      reveal(sheet, row);
    }
  }

  /** `veiled` leaves out all that would tell what happens next. */
  function show(number, veiled = false) {
    const step = veiled ? { ...steps[number], action: "veiled", column: "", handle: 0 } : steps[number];
    player.classList.toggle("veiled", veiled);
    sentence.replaceChildren(...sentences[step.sentence].cloneNode(true).childNodes);
    for (const link of sentence.querySelectorAll("[data-choice]")) {
      link.setAttribute("href", withChoice(number, link.dataset.choice));
    }
    markOnly(
      stack,
      "lit",
      drawTape(stack, step.top, true).slice(step.back, step.action === "pop" ? 1 : step.back + step.handle),
    );
    markOnly(input, "seen", drawTape(input, step.front, false).slice(0, script.window));
    lightCell(step.top.state, step.column, step.action);
    lightPath(step.top);
    growTree(number);
    pointAtRows(number);
  }

  async function shift(number, tempo) {
    const next = steps[number + 1];
    const origin = input.firstElementChild.getBoundingClientRect();
    const [pushed] = drawTape(stack, next.top, true);
    pushed.classList.add("lit");
    drawTape(input, next.front, false);
    await travel(pushed, origin, tempo);
  }

  async function reduce(number, tempo) {
    const [step, next] = [steps[number], steps[number + 1]];
    const beat = (place) => markOnly(sentence, "now", [sentence.querySelector(`[data-beat="${place}"]`)]);

    beat(1);
    if (step.back) {
      const origin = stack.lastElementChild.getBoundingClientRect();
      markOnly(stack, "lit", drawTape(stack, chain(step.top, step.back + 1).at(-1), true).slice(0, step.handle));
      await travel(drawTape(input, next.front.next, false)[0], origin, tempo);
    }
    const origin = stack.lastElementChild.getBoundingClientRect();
    const popped = { translate: ["0 0", "0 0", "0 -1.5rem"], opacity: [1, 1, 0] };
    await Promise.all([
      tempo.wait(560),
      ...[...stack.querySelectorAll(".lit")].map((chip) => tempo.move(chip, popped, 560)),
    ]);

    beat(2);
    if (!step.gotoColumn) {
      // On two stacks the nonterminal goes to the right one, and there is no GOTO to read.
      drawTape(stack, next.top, true);
      growTree(number + 1);
      return travel(drawTape(input, next.front, false)[0], origin, tempo);
    }
    const uncovered = next.top.next;
    markOnly(stack, "lit", drawTape(stack, uncovered, true).slice(0, 1));
    lightCell(uncovered.state, step.gotoColumn, "goto");
    lightPath(uncovered);
    await tempo.wait(680);

    beat(3);
    const [pushed] = drawTape(stack, next.top, true);
    pushed.classList.add("lit");
    lightPath(next.top);
    growTree(number + 1);
    await tempo.move(pushed, { translate: ["0 -1.5rem", "0 0", "0 0"], opacity: [0, 1, 1] }, 560);
  }

  const throwAway = (chip, tempo) => tempo.move(chip, { translate: ["0 0", "0 1.5rem"], opacity: [1, 0] }, 450);
  const pop = (_, tempo) => throwAway(stack.lastElementChild, tempo);
  const discard = (_, tempo) => throwAway(input.firstElementChild, tempo);

  return {
    show,
    waitsForUser: () => sentence.querySelector("[data-choice]") !== null,
    advance: (number, tempo) => ({ shift, reduce, pop, discard })[steps[number].action]?.(number, tempo),
    describe: () => (player.matches(".veiled") ? "What does the parser do next?" : sentence.textContent),
  };
}
