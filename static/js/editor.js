// Numbers the lines of the grammar, and moves the cursor to the place that a message mentions.

import { element } from "./dom.js";
import { countRows } from "./line-rows.js";

const FEWEST_ROWS = 5;
/** The rest of the height is for the rules. */
const MOST_SHARE_OF_WINDOW = 0.42;
const ROWS_ABOVE_CURSOR = 2;

const editor = document.getElementById("grammar");
const gutter = document.querySelector(".gutter");
const lineNumbers = gutter.appendChild(element("div", ""));
const bands = element("div", "bands");

let frameRequest;

function sum(numbers) {
  return numbers.reduce((total, number) => total + number, 0);
}

function rowHeight() {
  return Number.parseFloat(getComputedStyle(editor).lineHeight);
}

/** Returns the numbers from `first` to `last`, each followed by as many line breaks as its line has rows. */
function numbersText(rows, first, last) {
  let text = "";
  for (let number = first; number <= last; number += 1) {
    text += number + "\n".repeat(rows[number - 1]);
  }
  return text;
}

/** Puts a band behind each line that takes several rows. */
function drawBands(rows) {
  const fragment = document.createDocumentFragment();
  let firstRow = 0;
  for (const count of rows) {
    if (count > 1) {
      const band = fragment.appendChild(element("div", ""));
      band.style.setProperty("--row", firstRow);
      band.style.setProperty("--rows", count);
    }
    firstRow += count;
  }
  bands.replaceChildren(fragment);
}

/** Numbers the lines, marks the one that has an error, and fits the editor's height to its text. */
export function numberLines() {
  const lines = editor.value.split("\n");
  editor.parentElement.style.setProperty("--digits", String(lines.length).length);
  const rows = countRows(lines);
  drawBands(rows);
  const errorLine = Number(document.querySelector("#reading .mistake")?.dataset.line ?? 0);
  const hasError = errorLine > 0;
  if (hasError && errorLine <= lines.length) {
    const before = numbersText(rows, 1, errorLine - 1);
    const after = "\n".repeat(rows[errorLine - 1]) + numbersText(rows, errorLine + 1, lines.length);
    lineNumbers.replaceChildren(before, element("mark", "", errorLine), after);
  } else {
    lineNumbers.textContent = numbersText(rows, 1, lines.length);
  }
  editor.setAttribute("aria-invalid", String(hasError));
  const mostRows = Math.floor((MOST_SHARE_OF_WINDOW * innerHeight) / rowHeight());
  editor.rows = Math.max(Math.min(sum(rows) + 1, mostRows), FEWEST_ROWS);
}

/** Measuring is slow, and one insertion can cause an event for each of its lines. So it is done once a frame. */
function numberLinesSoon() {
  cancelAnimationFrame(frameRequest);
  frameRequest = requestAnimationFrame(numberLines);
}

/** Selects one character, or the whole line if `column` is 0. Lines and columns count from 1. */
function jumpTo(line, column) {
  const lines = editor.value.split("\n");
  let lineStart = 0;
  for (const earlierLine of lines.slice(0, line - 1)) {
    lineStart += earlierLine.length + 1;
  }
  // The server counts whole characters, but a JavaScript string counts some characters as two.
  const characters = [...(lines[line - 1] ?? "")];
  const offsetAfter = (count) => lineStart + characters.slice(0, count).join("").length;
  editor.focus();
  if (column > 0) {
    editor.setSelectionRange(offsetAfter(column - 1), offsetAfter(column));
  } else {
    editor.setSelectionRange(lineStart, offsetAfter(characters.length));
  }
  const rowsToCursor = sum(countRows(editor.value.slice(0, editor.selectionStart).split("\n")));
  editor.scrollTop = (rowsToCursor - 1 - ROWS_ABOVE_CURSOR) * rowHeight();
}

export function startEditor() {
  editor.before(bands);
  editor.addEventListener("input", numberLinesSoon);
  new ResizeObserver(numberLinesSoon).observe(editor);
  editor.addEventListener("scroll", () => {
    lineNumbers.style.translate = `0 ${-editor.scrollTop}px`;
    bands.style.translate = lineNumbers.style.translate;
  });
  editor.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) editor.form.requestSubmit();
  });
  document.addEventListener("click", (event) => {
    const message = event.target.closest("[data-jump]")?.closest("[data-line]");
    if (message) jumpTo(Number(message.dataset.line), Number(message.dataset.column ?? 0));
  });
}
