// Makes the card of items high enough for the rule in use and the lit item. The table above gives up that room.

import { reveal } from "./dom.js";

/** Returns a function that keeps a line of the card's list whole and in view, also when the card is resized. */
export function itemKeeper(card) {
  const stage = card.closest(".stage");
  const box = card.querySelector(".scrolling");
  let keptLine = null;
  let measuredWidth = null;
  let height = 0;

  /** At one width the card only grows, so that the table does not move from step to step. */
  function makeRoom() {
    if (card.offsetWidth !== measuredWidth) height = 0;
    measuredWidth = card.offsetWidth;
    const { paddingBottom, borderBottomWidth } = getComputedStyle(card);
    const above = box.getBoundingClientRect().top - card.getBoundingClientRect().top;
    const below = Number.parseFloat(paddingBottom) + Number.parseFloat(borderBottomWidth);
    height = Math.max(height, Math.ceil(above + keptLine.getBoundingClientRect().height + below));
    stage.style.setProperty("--items-height", `${height}px`);
  }

  function update() {
    if (!keptLine?.isConnected) return;
    makeRoom();
    const line = keptLine.getBoundingClientRect();
    const { top, bottom } = box.getBoundingClientRect();
    if (line.top < top || line.bottom > bottom) box.scrollTop += line.top - top;
    // If the item is still higher than the box, its lookahead matters most.
    reveal(box, keptLine.querySelector(".seen"));
  }

  new ResizeObserver(() => requestAnimationFrame(update)).observe(card);

  return function keepInView(line) {
    keptLine = line;
    update();
  };
}
