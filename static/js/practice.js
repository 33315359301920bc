// Exercises: what is typed goes into the address at once, so that it survives a reload; and keys type by click.

import { place, recordPlace } from "./address.js";
import { announce } from "./dom.js";

const WAYS_IN = ":is(#methods, #options, #tabs, #exercises) a[href^=practice]";

let field;
/** By exercise, its step and answers on the grammar in `worked`; and the exercise that was open last. */
const work = new Map();
let [worked, latest] = [];

function keep(form) {
  const filled = [...new FormData(form)].filter(([, value]) => value);
  recordPlace(`${place().value.split("?")[0]}?${new URLSearchParams(filled)}`);
  note();
}

function note() {
  const grammar = document.getElementById("grammar").value;
  if (grammar !== worked) work.clear();
  worked = grammar;
  const [view, query] = place().value.split("?");
  if (view !== "practice") return;
  const parameters = new URLSearchParams(query);
  latest = parameters.get("exercise") ?? "sets";
  work.set(
    latest,
    [...parameters].filter(([name]) => /^(step|a\d+)$/.test(name)),
  );
}

/** A change of method, convention, exercise or view does not cost the answers so far. */
function carryWork(link) {
  const parameters = new URLSearchParams(link.getAttribute("href").split("?")[1]);
  const exercise = parameters.get("exercise") ?? (link.matches("#tab-practice") ? latest : "sets");
  if (!work.has(exercise)) return;
  for (const name of [...parameters.keys()].filter((name) => /^a\d+$/.test(name))) parameters.delete(name);
  for (const [name, value] of [["exercise", exercise], ...work.get(exercise)]) parameters.set(name, value);
  link.setAttribute("href", `practice?${parameters}`);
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
  note();
  const feedback = document.querySelector("[data-feedback]");
  if (!feedback) return;
  announce(feedback.textContent);
  feedback.scrollIntoView({ block: "nearest" });
  document.getElementById("onward")?.focus();
}

export function startPractice() {
  document.addEventListener("click", ({ target }) => target.closest(WAYS_IN) && carryWork(target.closest("a")), true);
  document.addEventListener("focusin", ({ target }) => {
    if (target.matches("#exercise :is(textarea, input)")) field = target;
  });
  document.addEventListener("input", ({ target }) => target.closest("#exercise") && keep(target.form));
  document.addEventListener("click", ({ target }) => target.matches("[data-types]") && type(target.dataset.types));
}
