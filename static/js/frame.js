// Keeps the frame of the page in order after its regions have been replaced.

import { startColumn, updateFold } from "./column.js";

/** The rest of a row lies under the arrow at its right edge. */
const CLEAR_SHARE = 0.93;

/** On a phone these rows scroll sideways, and the chosen method or tab may be out of sight. */
function revealChoices() {
  for (const row of document.querySelectorAll(".methods, .tab-row")) {
    const chosen = row.querySelector("[aria-current]:not(.menu *)")?.getBoundingClientRect();
    const { left, width } = row.getBoundingClientRect();
    if (chosen && chosen.right > left + CLEAR_SHARE * width) {
      row.scrollLeft += chosen.left - left - (width - chosen.width) / 2;
    }
  }
}

export function updateFrame() {
  updateFold();
  revealChoices();
}

export function startFrame() {
  startColumn();
  revealChoices();
}
