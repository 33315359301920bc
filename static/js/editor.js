// Line numbers beside the grammar, and the way from a message to its place in the text.

import { element } from "./dom.js";

const text = document.getElementById("grammar");
const gutter = document.querySelector(".gutter");
const numbers = gutter.appendChild(element("div", ""));

export function numberLines() {
  const total = text.value.split("\n").length;
  const faulty = Number(document.querySelector("#reading .mistake")?.dataset.line ?? 0);
  const run = (from, to) => Array.from({ length: Math.max(0, to - from + 1) }, (_, n) => `${from + n}\n`).join("");
  gutter.style.setProperty("--digits", String(total).length);
  if (faulty && faulty <= total) {
    numbers.replaceChildren(run(1, faulty - 1), element("mark", "", faulty), "\n", run(faulty + 1, total));
  } else {
    numbers.textContent = run(1, total);
  }
  text.setAttribute("aria-invalid", String(faulty > 0));
  text.rows = Math.min(Math.max(total + 1, 6), 14);
}

function jumpTo(line, column) {
  const lines = text.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, earlier) => sum + earlier.length + 1, 0);
  // The server counts characters; a string counts halves of some.
  const characters = [...(lines[line - 1] ?? "")];
  const at = start + characters.slice(0, (column || 1) - 1).join("").length;
  text.focus();
  text.setSelectionRange(at, column ? at + (characters[column - 1]?.length ?? 0) : at + characters.join("").length);
  text.scrollTop = (line - 3) * Number.parseFloat(getComputedStyle(text).lineHeight);
}

export function startEditor() {
  text.addEventListener("input", numberLines);
  text.addEventListener("scroll", () => {
    numbers.style.translate = `0 ${-text.scrollTop}px`;
  });
  text.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) text.form.requestSubmit();
  });
  document.addEventListener("click", (event) => {
    const source = event.target.closest("[data-jump]")?.closest("[data-line]");
    if (source) jumpTo(Number(source.dataset.line), Number(source.dataset.column ?? 0));
  });
}
