// When the user points at a state, a rule or a symbol, it is highlighted wherever it appears.

import { markOnly } from "./dom.js";

const KINDS = ["state", "rule", "symbol"];
const ANY_SUBJECT = KINDS.map((kind) => `[data-${kind}]`).join(", ");

/** Returns the element of the state, rule or symbol that `target` stands for, or null. */
function subjectAt(target) {
  if (!(target instanceof Element)) return null;
  const enclosing = target.closest(ANY_SUBJECT);
  if (enclosing) return enclosing;
  // The pointer or the focus may be on a link that contains the subject.
  return target.matches("a") ? target.querySelector(ANY_SUBJECT) : null;
}

function occurrencesOf(subject) {
  const kind = KINDS.find((name) => name in subject.dataset);
  return [...document.querySelectorAll(`[data-${kind}="${CSS.escape(subject.dataset[kind])}"]`)];
}

function highlight(event) {
  const subject = subjectAt(event.target);
  markOnly(document, "linked", subject ? occurrencesOf(subject) : []);
}

export function startHighlighting() {
  document.addEventListener("pointerover", highlight);
  document.addEventListener("focusin", highlight);
}
