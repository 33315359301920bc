// Keeps the frame of the page in order after its regions have been replaced. On a phone its rows scroll sideways.

import { startColumn, updateFold } from "./column.js";

const SCROLLING_ROWS = ".masthead, .methods, .tab-row, .suggestions";
/** The arrow at the right edge of a row covers this much of it. */
const ARROW_PIXELS = 24;
const SHARE_SCROLLED_BY_ARROW = 0.7;

/** Scrolls the chosen method or parser, and the chosen tab, into sight. */
function revealChoices() {
  for (const row of document.querySelectorAll(".methods, .tab-row")) {
    const choices = row.querySelectorAll(':is([aria-current], [aria-checked="true"]):not(.menu *)');
    const chosen = [...choices].at(-1)?.getBoundingClientRect();
    const { left, right, width } = row.getBoundingClientRect();
    if (chosen && chosen.right > right - ARROW_PIXELS) {
      row.scrollLeft += chosen.left - left - (width - chosen.width) / 2;
    }
  }
}

/** The arrow is drawn by the style sheet, so a click on it arrives as a click on the row. */
function handleArrowClick({ target, clientX }) {
  if (target.matches(SCROLLING_ROWS) && clientX > target.getBoundingClientRect().right - ARROW_PIXELS) {
    target.scrollLeft += SHARE_SCROLLED_BY_ARROW * target.clientWidth;
  }
}

export function updateFrame() {
  updateFold();
  revealChoices();
}

export function startFrame() {
  document.addEventListener("click", handleArrowClick);
  startColumn();
  revealChoices();
}
