// Times the animations of a player.

/** A tempo is the clock of one step. When it is cancelled, everything that waits on it throws an AbortError. */
export class Tempo {
  /** All durations are divided by this. The user's choice stays when the player is replaced. */
  static speed = 1;

  #controller = new AbortController();

  wait(milliseconds) {
    const { signal } = this.#controller;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      setTimeout(resolve, milliseconds / Tempo.speed);
      signal.addEventListener("abort", () => reject(signal.reason));
    });
  }

  /** Animates an element, and then returns it to its own style. */
  async move(target, keyframes, milliseconds) {
    const animation = target.animate(keyframes, {
      duration: milliseconds / Tempo.speed,
      easing: "ease-in-out",
      fill: "both",
    });
    try {
      await this.wait(milliseconds);
    } finally {
      animation.cancel();
    }
  }

  cancel() {
    this.#controller.abort();
  }
}
