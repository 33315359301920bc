// Finds out how many rows each line of the editor takes, since long lines wrap. A textarea does not tell, so the
// lines that might wrap are laid out again in a hidden element of the same width and font.

import { element } from "./dom.js";

/** No character of the editor's font, and no tab, is wider than this many times the font's size. */
const WIDEST_CHARACTER = 2.5;
const WIDEST_PLAIN_CHARACTER = 0.65;
const PLAIN_TEXT = /^[ -~]*$/;

const editor = document.getElementById("grammar");
const mirror = editor.parentElement.appendChild(element("div", "mirror"));

/** This has the rows of each line that was measured last time, since an edit leaves most lines as they are. */
let rowsOfLine = new Map();
let measuredWidth = 0;

function mightWrap(line, widthInEms) {
  const widest = PLAIN_TEXT.test(line) ? WIDEST_PLAIN_CHARACTER : WIDEST_CHARACTER;
  return line.length * widest > widthInEms;
}

/** Returns the number of rows for each of the lines. */
export function countRows(lines) {
  const style = getComputedStyle(editor);
  const scrollBarWidth = editor.offsetWidth - editor.clientWidth;
  const width = editor.getBoundingClientRect().width - scrollBarWidth - 2 * Number.parseFloat(style.paddingLeft);
  // The editor has no width while it is folded.
  if (width <= 0) return lines.map(() => 1);

  const known = width === measuredWidth ? rowsOfLine : new Map();
  const widthInEms = width / Number.parseFloat(style.fontSize);
  const copies = new Map();
  rowsOfLine = new Map();
  for (const line of lines) {
    if (known.has(line)) {
      rowsOfLine.set(line, known.get(line));
    } else if (mightWrap(line, widthInEms) && !copies.has(line)) {
      copies.set(line, mirror.appendChild(element("div", "", line)));
    }
  }
  mirror.style.width = `${width}px`;
  const rowHeight = Number.parseFloat(style.lineHeight);
  for (const [line, copy] of copies) {
    rowsOfLine.set(line, Math.max(1, Math.round(copy.offsetHeight / rowHeight)));
  }
  mirror.replaceChildren();
  measuredWidth = width;
  return lines.map((line) => rowsOfLine.get(line) ?? 1);
}
