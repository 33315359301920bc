// The transport is the part that every player has: it knows the current step, and moves from one step to another.
// A *stage* draws the steps. It has these members, of which the last four are optional:
//
//   show(step, isVeiled)   draws a step at once. A veiled step does not show what the parser does next.
//   advance(step, tempo, target)
//                          animates the change from a step to the next stop, and may be cancelled.
//   describe()             returns the current step in words.
//   waitsForUser()         returns whether playing must pause at the current step.
//   comeIntoView()         scrolls the page, if it must, so that playing can be watched.
//   stops                  lists the steps to stop at, if these are not all of them.
//   isWordy                is true if the user needs longer to read each step.

import { recordStep, setLinkStep } from "./address.js";
import { announce } from "./dom.js";
import { listenToControls } from "./player-controls.js";
import { Tempo } from "./tempo.js";

const SHORT_REST_MILLISECONDS = 1100;
const LONG_REST_MILLISECONDS = 2750;
/** The server treats a step that is too large as the last one. */
const PAST_THE_END = 99999;

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** A long construction is divided into pages. This is true while playing continues from one page to the next. */
let playsOnNextPage = false;

class Transport {
  #player;
  #stage;
  #slider;
  #step;
  #lastStep;
  #stops;
  #isQuiz;
  #earlierPage = document.querySelector("[data-earlier]");
  #laterPage = document.querySelector("[data-later]");
  #tempo = new Tempo();
  #isPlaying = false;
  #isAnimating = false;

  constructor(player, stage) {
    this.#player = player;
    this.#stage = stage;
    this.#slider = player.querySelector(".transport input");
    this.#step = Number(this.#slider.value);
    this.#lastStep = Number(this.#slider.max);
    this.#stops = stage.stops ?? Array.from({ length: this.#lastStep + 1 }, (_, step) => step);
    this.#isQuiz = "quiz" in player.dataset;
  }

  start() {
    this.#setPlaying(playsOnNextPage);
    playsOnNextPage = false;
    if (this.#isPlaying) {
      this.#goTo(this.#step, false);
    } else {
      this.#stage.show(this.#step, this.#isQuiz);
    }
  }

  stop() {
    this.#tempo.cancel();
  }

  /** Draws the current step again, for a panel that has arrived late. */
  redraw() {
    this.#stage.show(this.#step, this.#isVeiled);
  }

  /** Does what a button does. Its name is "first", "previous", "next" or "last". */
  press(button) {
    if (button === "next") {
      this.#pressNext();
    } else if (button === "previous" && this.#step === 0 && this.#earlierPage) {
      setLinkStep(this.#earlierPage, PAST_THE_END);
      this.#earlierPage.click();
    } else {
      this.seek(this.#targets()[button]);
    }
  }

  /** Pauses, and goes to a step. */
  seek(step, mayAnimate = false) {
    this.#setPlaying(false);
    this.#goTo(step, mayAnimate);
  }

  playOrPause() {
    if (this.#isPlaying) {
      this.seek(this.#step);
      return;
    }
    this.#setPlaying(true);
    this.#stage.comeIntoView?.();
    const target = this.#isAtTheEnd ? 0 : this.#targets().next;
    this.#goTo(target, true);
  }

  get #isVeiled() {
    return this.#player.matches(".veiled");
  }

  get #isAtTheEnd() {
    return this.#step === this.#lastStep && !this.#laterPage;
  }

  /** Returns the step to which each button leads. */
  #targets() {
    return {
      first: 0,
      previous: this.#stops.findLast((stop) => stop < this.#step) ?? 0,
      next: this.#stops.find((stop) => stop > this.#step) ?? this.#lastStep,
      last: this.#lastStep,
    };
  }

  #pressNext() {
    if (this.#isVeiled) {
      this.#stage.show(this.#step);
      announce(this.#stage.describe());
    } else if (this.#isQuiz && this.#isAnimating) {
      // Only the animation is skipped. Going further would take an action that the audience was not asked for.
      this.seek(this.#step);
    } else if (this.#step === this.#lastStep && this.#laterPage) {
      this.#laterPage.click();
    } else {
      this.seek(this.#targets().next, true);
    }
  }

  #setPlaying(isPlaying) {
    this.#isPlaying = isPlaying;
    const button = this.#player.querySelector("[data-play]");
    button.classList.toggle("playing", isPlaying);
    button.querySelector("span").textContent = isPlaying ? "Pause" : "Play";
  }

  /** Puts a step in the controls and in the address. It does not draw the step. */
  #setStep(step) {
    this.#step = step;
    this.#slider.value = step;
    this.#player.querySelector("[data-counter]").textContent = step;
    const targets = this.#targets();
    for (const button of this.#player.querySelectorAll("[data-go]")) {
      setLinkStep(button, targets[button.dataset.go]);
    }
    recordStep(step);
  }

  /** Cancels whatever is under way, shows a step, and continues from there if the player is playing. */
  async #goTo(target, mayAnimate) {
    this.#tempo.cancel();
    const tempo = new Tempo();
    this.#tempo = tempo;
    const origin = this.#step;
    const nextStop = this.#targets().next;
    const isAnimated = mayAnimate && target > origin && target === nextStop && !reducedMotion.matches;
    this.#setStep(target);
    this.#isAnimating = isAnimated;
    this.#player.classList.toggle("animated", isAnimated);
    try {
      if (isAnimated) {
        this.#stage.show(origin);
        await this.#stage.advance(origin, tempo, target);
      }
      this.#arrive();
      if (this.#isPlaying) await this.#restAndPlayOn(tempo, isAnimated);
    } catch (error) {
      if (error.name !== "AbortError") throw error;
    }
  }

  #arrive() {
    this.#isAnimating = false;
    this.#stage.show(this.#step, this.#isQuiz && !this.#isPlaying);
    announce(`Step ${this.#step} of ${this.#lastStep}. ${this.#stage.describe()}`);
    if (this.#isAtTheEnd || this.#stage.waitsForUser?.()) this.#setPlaying(false);
  }

  /** The user can go on reading during an animation, so the rest after an animated step is shorter. */
  async #restAndPlayOn(tempo, wasAnimated) {
    const isShortRest = wasAnimated && !this.#stage.isWordy;
    await tempo.wait(isShortRest ? SHORT_REST_MILLISECONDS : LONG_REST_MILLISECONDS);
    if (this.#step === this.#lastStep) {
      playsOnNextPage = true;
      this.#laterPage.click();
    } else {
      this.#goTo(this.#targets().next, true);
    }
  }
}

/** Makes a player work until `signal` is aborted, and returns its transport. */
export function mountTransport(player, stage, signal) {
  const transport = new Transport(player, stage);
  listenToControls(player, transport, signal);
  signal.addEventListener("abort", () => transport.stop());
  transport.start();
  return transport;
}
