// The controls that every player has. What a step looks like is the business of a stage:
//   stage.show(step)            draws a step at once;
//   stage.advance(step, tempo)  animates from a step to the next, and may be cut short;
//   stage.describe()            says the present step in words;
//   stage.waitsForUser()        if it has this, says whether playing must halt here.

import { place, recordStep, withStep } from "./address.js";
import { announce, isModified } from "./dom.js";

const REST = 1100;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
const KEYS = { ArrowLeft: "previous", ArrowRight: "next", Home: "first", End: "last" };

const PAST_THE_END = 99999;

let speed = "1";
let playsOn = false;

/** The clock of one animation. When it is cut short, whatever waits on it ends by throwing. */
class Tempo {
  #controller = new AbortController();

  wait(milliseconds) {
    const { signal } = this.#controller;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      setTimeout(resolve, milliseconds / speed);
      signal.addEventListener("abort", () => reject(signal.reason));
    });
  }

  async move(target, keyframes, milliseconds) {
    const animation = target.animate(keyframes, {
      duration: milliseconds / speed,
      easing: "ease-in-out",
      fill: "both",
    });
    try {
      await this.wait(milliseconds);
    } finally {
      animation.cancel();
    }
  }

  cut() {
    this.#controller.abort();
  }
}

export function mountTransport(player, stage, signal) {
  const slider = player.querySelector(".transport input");
  const playButton = player.querySelector("[data-play]");
  const speedMenu = player.querySelector("[data-speed]");
  const last = Number(slider.max);
  let step = Number(slider.value);
  let tempo = new Tempo();
  let playing = false;
  let moving = false;
  const isQuiz = "quiz" in player.dataset;
  // A presenter's clicker sends Page Up and Page Down. On the ordinary page those scroll.
  const keys = place().dataset.mode ? { ...KEYS, PageUp: "previous", PageDown: "next" } : KEYS;

  // A stage may name the steps to stop at. A long story comes in scenes, each a page of its own.
  const stops = stage.stops ?? Array.from({ length: last + 1 }, (_, number) => number);
  const [earlier, later] = ["[data-earlier]", "[data-later]"].map((link) => document.querySelector(link));
  const targets = () => {
    return {
      first: 0,
      previous: stops.findLast((s) => s < step) ?? 0,
      next: stops.find((s) => s > step) ?? last,
      last,
    };
  };

  function press(name) {
    if (name === "next" && player.matches(".veiled")) {
      stage.show(step);
      return announce(stage.describe());
    }
    // To go on now would take the next action without having asked for it.
    if (name === "next" && isQuiz && moving) return seek(step);
    const turn = { next: step === last && later, previous: step === 0 && earlier }[name];
    if (!turn) return seek(targets()[name], name === "next");
    if (name === "previous") turn.setAttribute("href", withStep(turn.getAttribute("href"), PAST_THE_END));
    turn.click();
  }

  function setPlaying(value) {
    playing = value;
    playButton.classList.toggle("playing", value);
    playButton.querySelector("span").textContent = value ? "Pause" : "Play";
  }

  function point(target) {
    step = target;
    slider.value = step;
    player.querySelector("[data-counter]").textContent = step;
    for (const key of player.querySelectorAll("[data-go]")) {
      key.setAttribute("href", withStep(key.getAttribute("href"), targets()[key.dataset.go]));
    }
    recordStep(step);
  }

  async function go(target, animated) {
    tempo.cut();
    tempo = new Tempo();
    const [from, own] = [step, tempo];
    const animates = animated && target === from + 1 && !reducedMotion.matches;
    point(target);
    moving = animates;
    player.classList.toggle("animated", animates);
    try {
      if (animates) {
        stage.show(from);
        await stage.advance(from, own);
      }
      moving = false;
      stage.show(target, isQuiz && !playing);
      announce(`Step ${target} of ${last}. ${stage.describe()}`);
      if ((target === last && !later) || stage.waitsForUser?.()) setPlaying(false);
      if (!playing) return;
      await own.wait(animates && !stage.isWordy ? REST : 2.5 * REST);
      playsOn = target === last;
      if (playsOn) later.click();
      else go(targets().next, true);
    } catch (error) {
      if (error.name !== "AbortError") throw error;
    }
  }

  function seek(target, animated = false) {
    setPlaying(false);
    go(target, animated);
  }

  function playOrPause() {
    if (playing) return seek(step);
    setPlaying(true);
    go(step === last && !later ? 0 : targets().next, true);
  }

  player.addEventListener(
    "click",
    (event) => {
      const key = event.target.closest("[data-go]");
      const row = event.target.closest(".steps [data-row], .derivation [data-row]");
      if (event.target.closest("[data-play]")) playOrPause();
      if ((!key && !row) || isModified(event)) return;
      event.preventDefault();
      if (key) press(key.dataset.go);
      else seek(Number(row.dataset.row));
    },
    { signal },
  );

  slider.addEventListener("input", () => seek(Number(slider.value)), { signal });
  speedMenu.value = speed;
  speedMenu.addEventListener("change", () => {
    speed = speedMenu.value;
  });

  document.addEventListener(
    "keydown",
    (event) => {
      const { target, key } = event;
      if (isModified(event) || event.defaultPrevented || player.closest("[inert]")) return;
      const isTyping = target.closest("textarea, select, input:not([type=range]), .menu[open]");
      if ((isTyping && !key.startsWith("Page")) || document.querySelector(".exporting")) return;
      // A box that has been reached by keyboard and can scroll keeps the keys that scroll it.
      if (target.matches(":is(.sheet, .canvas):focus-visible") && target.scrollWidth > target.clientWidth) return;
      if (key in keys) press(keys[key]);
      else if (key === " " && !target.closest("button, summary, [role=switch]")) playOrPause();
      else return;
      event.preventDefault();
    },
    { signal },
  );

  signal.addEventListener("abort", () => tempo.cut());
  setPlaying(playsOn);
  if (playsOn) go(step, false);
  else stage.show(step, isQuiz);
  playsOn = false;
  return { redraw: () => stage.show(step, player.matches(".veiled")) };
}
