// Exercises: what is typed goes into the address at once, so that it survives a reload; and keys type by click.

import { place, recordPlace } from "./address.js";
import { announce } from "./dom.js";

let field;

function keep(form) {
  const filled = [...new FormData(form)].filter(([, value]) => value);
  recordPlace(`${place().value.split("?")[0]}?${new URLSearchParams(filled)}`);
}

function type(key) {
  const target = field?.isConnected ? field : document.querySelector("#exercise :is(textarea, input[id])");
  const before = target.value.slice(0, target.selectionStart);
  const joins =
    target.matches(".cell") ||
    /(^|\s)$/.test(before) ||
    (/\d$/.test(before) && target.matches("input") && /^\d$/.test(key));
  target.setRangeText((joins || !key.trim() ? "" : " ") + key, target.selectionStart, target.selectionEnd, "end");
  target.focus();
  keep(target.form);
}

export function mountPractice() {
  const feedback = document.querySelector("[data-feedback]");
  if (!feedback) return;
  announce(feedback.textContent);
  feedback.scrollIntoView({ block: "nearest" });
  document.getElementById("onward")?.focus();
}

export function startPractice() {
  document.addEventListener("focusin", ({ target }) => {
    if (target.matches("#exercise :is(textarea, input)")) field = target;
  });
  document.addEventListener("input", ({ target }) => target.closest("#exercise") && keep(target.form));
  document.addEventListener("click", ({ target }) => target.matches("[data-types]") && type(target.dataset.types));
}
