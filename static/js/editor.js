// Numbers the lines of the grammar, and moves the cursor to the place that a message mentions.

import { element } from "./dom.js";

const FEWEST_ROWS = 6;
const MOST_ROWS = 14;
const LINES_ABOVE_CURSOR = 2;

const editor = document.getElementById("grammar");
const gutter = document.querySelector(".gutter");
const lineNumbers = gutter.appendChild(element("div", ""));

/** Returns the numbers from `first` to `last`, each on a line of its own. */
function numbersText(first, last) {
  let text = "";
  for (let number = first; number <= last; number += 1) {
    text += `${number}\n`;
  }
  return text;
}

/** Numbers the lines, marks the one that has an error, and fits the editor's height to its text. */
export function numberLines() {
  const lineCount = editor.value.split("\n").length;
  const errorLine = Number(document.querySelector("#reading .mistake")?.dataset.line ?? 0);
  const hasError = errorLine > 0;
  gutter.style.setProperty("--digits", String(lineCount).length);
  if (hasError && errorLine <= lineCount) {
    const mark = element("mark", "", errorLine);
    lineNumbers.replaceChildren(numbersText(1, errorLine - 1), mark, "\n", numbersText(errorLine + 1, lineCount));
  } else {
    lineNumbers.textContent = numbersText(1, lineCount);
  }
  editor.setAttribute("aria-invalid", String(hasError));
  editor.rows = Math.min(Math.max(lineCount + 1, FEWEST_ROWS), MOST_ROWS);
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
  const lineHeight = Number.parseFloat(getComputedStyle(editor).lineHeight);
  editor.scrollTop = (line - 1 - LINES_ABOVE_CURSOR) * lineHeight;
}

export function startEditor() {
  editor.addEventListener("input", numberLines);
  editor.addEventListener("scroll", () => {
    lineNumbers.style.translate = `0 ${-editor.scrollTop}px`;
  });
  editor.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) editor.form.requestSubmit();
  });
  document.addEventListener("click", (event) => {
    const message = event.target.closest("[data-jump]")?.closest("[data-line]");
    if (message) jumpTo(Number(message.dataset.line), Number(message.dataset.column ?? 0));
  });
}
