// Keeps room for the longest sentence of a parse, so that the stack and the panels do not move from step to step.

/** Measuring takes time, so only the sentences with the most characters are measured. */
const MOST_MEASURED = 6;

/** Measures the sentences that have these numbers, again whenever the player's width changes. */
export function reserveRoomForSentences(player, numbers) {
  const sentence = player.querySelector("[data-sentence]");
  const sources = player.querySelector("[data-sentences]").content.children;
  // A conflict pauses the player, so its long sentence need not take room from the other steps.
  const candidates = numbers.map((number) => sources[number]).filter((source) => !source.querySelector(".conflict"));
  const longest = candidates.sort((a, b) => b.textContent.length - a.textContent.length).slice(0, MOST_MEASURED);
  let measuredWidth = null;

  function reserve() {
    if (sentence.clientWidth === measuredWidth) return;
    measuredWidth = sentence.clientWidth;
    const heights = longest.map((source) => heightBeside(sentence, source));
    sentence.style.minHeight = `${Math.max(0, ...heights)}px`;
  }

  reserve();
  new ResizeObserver(() => requestAnimationFrame(reserve)).observe(player);
}

function heightBeside(sentence, source) {
  const probe = source.cloneNode(true);
  probe.className = "sentence";
  probe.style.cssText = `position: absolute; min-height: 0; width: ${sentence.getBoundingClientRect().width}px`;
  sentence.after(probe);
  const { height } = probe.getBoundingClientRect();
  probe.remove();
  return height;
}
