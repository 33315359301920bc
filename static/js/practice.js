// The Practice tab. An answer goes into the address as it is typed, so that it survives a reload.
// The buttons under the answer type symbols into it.

import { place, recordPlace } from "./address.js";
import { announce } from "./dom.js";

const LINKS_TO_PRACTICE = ":is(#methods, #options, #tabs, #exercises) a[href^=practice]";
const DEFAULT_EXERCISE = "sets";
const ANSWER_NAME = /^a\d+$/;

/** The answer field that had the focus most recently. */
let lastField;
/** For each exercise that was opened, its step and answers as pairs of a parameter's name and value. */
const savedWork = new Map();
/** The text of the grammar to which `savedWork` belongs. */
let savedGrammar;
/** The exercise that was open most recently. */
let lastExercise;

function parametersOf(href) {
  const [, query] = href.split("?");
  return new URLSearchParams(query);
}

function currentView() {
  const [view] = place().value.split("?");
  return view;
}

/** Put the form's answers into the address. */
function recordAnswers(form) {
  const filledFields = [...new FormData(form)].filter(([, value]) => value !== "");
  recordPlace(`${currentView()}?${new URLSearchParams(filledFields)}`);
  saveWork();
}

/** Remember the step and the answers that are in the address. A change of grammar discards all saved work. */
function saveWork() {
  const grammar = document.getElementById("grammar").value;
  if (grammar !== savedGrammar) savedWork.clear();
  savedGrammar = grammar;
  if (currentView() !== "practice") return;

  const parameters = parametersOf(place().value);
  lastExercise = parameters.get("exercise") ?? DEFAULT_EXERCISE;
  const work = [...parameters].filter(([name]) => name === "step" || ANSWER_NAME.test(name));
  savedWork.set(lastExercise, work);
}

/** Return the exercise that a link should open. The tab's own link returns to the one that was open last. */
function exerciseOf(link, parameters) {
  if (parameters.has("exercise")) return parameters.get("exercise");
  if (link.matches("#tab-practice")) return lastExercise;
  return DEFAULT_EXERCISE;
}

/** Add the saved work to a link, so that a change of method, convention, exercise or tab keeps the answers. */
function addSavedWork(link) {
  const parameters = parametersOf(link.getAttribute("href"));
  const exercise = exerciseOf(link, parameters);
  if (!savedWork.has(exercise)) return;

  for (const name of [...parameters.keys()]) {
    if (ANSWER_NAME.test(name)) parameters.delete(name);
  }
  parameters.set("exercise", exercise);
  for (const [name, value] of savedWork.get(exercise)) parameters.set(name, value);
  link.setAttribute("href", `practice?${parameters}`);
}

/** Return the field that the buttons type into. */
function activeField() {
  if (lastField?.isConnected) return lastField;
  return document.querySelector("#exercise :is(textarea, input[id])");
}

/** Return whether a space must separate `text` from what is before the cursor. */
function needsSpace(field, text) {
  const before = field.value.slice(0, field.selectionStart);
  if (text === "\n" || field.matches(".cell")) return false;
  if (before === "" || /\s$/.test(before)) return false;
  const continuesNumber = field.matches("input") && /\d$/.test(before) && /^\d$/.test(text);
  return !continuesNumber;
}

function typeAtCursor(text) {
  const field = activeField();
  const inserted = needsSpace(field, text) ? ` ${text}` : text;
  field.setRangeText(inserted, field.selectionStart, field.selectionEnd, "end");
  field.focus();
  recordAnswers(field.form);
}

function onLinkClick({ target }) {
  const link = target.closest(LINKS_TO_PRACTICE);
  if (link) addSavedWork(link);
}

/** Set up a page that has just been shown: save its work, and draw attention to its feedback. */
export function mountPractice() {
  saveWork();
  const feedback = document.querySelector("[data-feedback]");
  if (!feedback) return;
  announce(feedback.textContent);
  feedback.scrollIntoView({ block: "nearest" });
  document.getElementById("onward")?.focus();
}

/** Add the listeners. They are on the document, so they outlive the parts of the page that are replaced. */
export function startPractice() {
  // This listener captures the click, so that the link is changed before it is followed.
  document.addEventListener("click", onLinkClick, { capture: true });
  document.addEventListener("click", ({ target }) => {
    if (target.matches("[data-types]")) typeAtCursor(target.dataset.types);
  });
  document.addEventListener("focusin", ({ target }) => {
    if (target.matches("#exercise :is(textarea, input)")) lastField = target;
  });
  document.addEventListener("input", ({ target }) => {
    if (target.closest("#exercise")) recordAnswers(target.form);
  });
}
