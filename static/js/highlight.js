// Point at a state, rule or symbol anywhere, and it lights everywhere.

import { markOnly } from "./dom.js";

const KINDS = ["state", "rule", "symbol"];
const ANY = KINDS.map((kind) => `[data-${kind}]`).join();

function lightLike(target) {
  // Inside a link, the pointer or the focus may be on the link itself.
  const subject = target.closest?.(ANY) ?? (target.matches?.("a") ? target.querySelector(ANY) : null);
  const kind = KINDS.find((name) => subject?.dataset[name] !== undefined);
  const selector = kind && `[data-${kind}="${CSS.escape(subject.dataset[kind])}"]`;
  markOnly(document, "linked", selector ? [...document.querySelectorAll(selector)] : []);
}

export function startHighlighting() {
  document.addEventListener("pointerover", (event) => lightLike(event.target));
  document.addEventListener("focusin", (event) => lightLike(event.target));
}
