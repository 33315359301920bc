// Lets the user resize or fold the editor's column. On a new page, saved-column.js restores both.

import { place } from "./address.js";
import { loadSetting, saveSetting } from "./storage.js";

const WIDTH_KEY = "column-width";
const FOLD_KEY = "column-folded";
const KEY_STEP_PIXELS = 24;
/** Dragging the splitter closer than this to the window's edge folds the column. */
const FOLDING_PIXELS = 110;

const rootStyle = document.documentElement.style;
const bench = document.querySelector(".bench");
const pane = document.getElementById("grammar-pane");
const splitter = document.getElementById("splitter");
const foldButton = document.getElementById("fold");
const phoneLine = document.getElementById("grammar-line");

let widthBeforeDrag = null;
let wantsFold = loadSetting(FOLD_KEY) === "true";

function isFolded() {
  return bench.classList.contains("folded");
}

function hasMistake() {
  return "unreadable" in place().dataset;
}

function showFold(folded) {
  bench.classList.toggle("folded", folded);
  foldButton.setAttribute("aria-expanded", String(!folded));
  foldButton.title = folded ? "Show the editor" : "Fold the editor away";
}

function chooseFold(folded) {
  if (folded && hasMistake()) return;
  wantsFold = folded;
  saveSetting(FOLD_KEY, String(folded));
  showFold(folded);
}

/** Sets and saves the width in pixels. Null stands for the usual width, which depends on the window. */
function setWidth(pixels) {
  rootStyle.setProperty("--chosen-width", pixels && `${pixels}px`);
  saveSetting(WIDTH_KEY, pixels);
}

/** The style sheet keeps the width within its limits, so the width that results is the one to save. */
function chooseWidth(pixels) {
  chooseFold(false);
  setWidth(String(pixels));
  setWidth(String(pane.offsetWidth));
}

function resetWidth() {
  chooseFold(false);
  setWidth(null);
}

function startDrag(event) {
  widthBeforeDrag = loadSetting(WIDTH_KEY);
  splitter.setPointerCapture(event.pointerId);
}

function handleDrag(event) {
  if (!splitter.hasPointerCapture(event.pointerId)) return;
  if (event.clientX < FOLDING_PIXELS && !hasMistake()) {
    // The column will open again as wide as it was before this drag.
    setWidth(widthBeforeDrag);
    chooseFold(true);
  } else {
    chooseWidth(event.clientX);
  }
}

const KEY_ACTIONS = {
  ArrowLeft: () => isFolded() || chooseWidth(pane.offsetWidth - KEY_STEP_PIXELS),
  ArrowRight: () => (isFolded() ? chooseFold(false) : chooseWidth(pane.offsetWidth + KEY_STEP_PIXELS)),
  Home: () => chooseWidth(0),
  End: () => chooseWidth(innerWidth),
  Enter: () => chooseFold(!isFolded()),
};

function handleKey(event) {
  const action = KEY_ACTIONS[event.key];
  if (!action || event.altKey || event.metaKey) return;
  // The player uses the same keys.
  event.preventDefault();
  event.stopPropagation();
  action();
}

/** Tells screen readers how much of the window the column takes. */
function reportWidth() {
  splitter.setAttribute("aria-valuenow", String(Math.round((100 * pane.offsetWidth) / innerWidth)));
}

/** Opens the editor while it has an error to show. It does not fold again under the hands of a user who types. */
export function updateFold() {
  if (hasMistake()) {
    phoneLine.open = true;
    wantsFold = false;
  }
  showFold(wantsFold && !place().dataset.mode);
  phoneLine.querySelector("samp").textContent = place().dataset.opening;
}

export function startColumn() {
  foldButton.addEventListener("click", () => chooseFold(!isFolded()));
  splitter.addEventListener("pointerdown", startDrag);
  splitter.addEventListener("pointermove", handleDrag);
  splitter.addEventListener("dblclick", resetWidth);
  splitter.addEventListener("keydown", handleKey);
  new ResizeObserver(reportWidth).observe(pane);
  foldButton.hidden = false;
  splitter.hidden = false;
  updateFold();
}
