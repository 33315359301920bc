// The controls that every player has. What a step looks like is the business of a stage:
//   stage.show(step)            draws a step at once;
//   stage.advance(step, tempo)  animates from a step to the next, and may be cut short;
//   stage.describe()            says the present step in words.

import { recordStep, withStep } from "./address.js";
import { announce, isModified } from "./dom.js";

const REST = 1100;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
const KEYS = { ArrowLeft: "previous", ArrowRight: "next", Home: "first", End: "last" };

let speed = "1";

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

  const targets = () => ({ first: 0, previous: Math.max(step - 1, 0), next: Math.min(step + 1, last), last });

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
    player.classList.toggle("animated", animates);
    try {
      if (animates) {
        stage.show(from);
        await stage.advance(from, own);
      }
      stage.show(target);
      announce(`Step ${target} of ${last}. ${stage.describe()}`);
      if (target === last) setPlaying(false);
      if (!playing) return;
      await own.wait(animates ? REST : 2 * REST);
      go(target + 1, true);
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
    go(step === last ? 0 : step + 1, true);
  }

  player.addEventListener(
    "click",
    (event) => {
      const key = event.target.closest("[data-go]");
      const row = event.target.closest(".steps [data-row], .derivation [data-row]");
      if (event.target.closest("[data-play]")) playOrPause();
      if ((!key && !row) || isModified(event)) return;
      event.preventDefault();
      seek(key ? targets()[key.dataset.go] : Number(row.dataset.row), key?.dataset.go === "next");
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
      if (target.closest("textarea, select, input:not([type=range]), .menu[open]")) return;
      // A box that has been reached by keyboard and can scroll keeps the keys that scroll it.
      if (target.matches(":is(.sheet, .canvas):focus-visible") && target.scrollWidth > target.clientWidth) return;
      if (key in KEYS) seek(targets()[KEYS[key]], key === "ArrowRight");
      else if (key === " " && !target.closest("button, summary, [role=switch]")) playOrPause();
      else return;
      event.preventDefault();
    },
    { signal },
  );

  signal.addEventListener("abort", () => tempo.cut());
  setPlaying(false);
  stage.show(step);
  return { redraw: () => stage.show(step) };
}
