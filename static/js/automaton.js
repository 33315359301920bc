// The diagram of the automaton: lighting its states and transitions, pointing at them, and following references.

import { currentView, joinHref, place, recordPlace, splitHref } from "./address.js";
import { isModified, markOnly } from "./dom.js";
import { fill, showOnlyNearbyContents } from "./nearby-contents.js";
import { boxOf, drawArrows, endsOf } from "./reference-arrows.js";
import { viewportOf } from "./viewport.js";

const mountedDiagrams = new WeakSet();
/** A swap replaces the diagram with a copy. This says how the user last saw it, so that the copy looks the same. */
let lastSeen = null;

/**
 * Lights `states` and `transitions`, and nothing else. A transition is a pair of states, `[source, target]`, and
 * one that is only a reference gets its arrow. The state `current`, if there is one, is lit more strongly.
 * The view moves to the lit states, or to as many of those near `current` as there is room for.
 */
export function lightAutomaton(svg, { states = [], transitions = [], current = null }) {
  // A long stack passes through the same few states again and again.
  const boxes = [...new Set(states)].map((state) => boxOf(svg, state));
  boxes.forEach(fill);
  const keys = new Set(transitions.map((ends) => ends.join(" ")));
  const edges = [...keys].flatMap((key) => [...svg.querySelectorAll(`[data-edge="${key}"]`)]);
  const currentBox = boxOf(svg, current);
  markOnly(svg, "on-path", [...boxes, ...edges]);
  markOnly(svg, "on-top", [currentBox]);
  drawArrows(svg, "lit", edges.filter(isReference));

  if (!currentBox) {
    viewportOf(svg).follow(boxes);
    return;
  }
  const arrival = transitions.find(([, target]) => String(target) === String(current));
  viewportOf(svg).follow([...boxes, currentBox], [boxOf(svg, arrival?.[0]), currentBox], [currentBox]);
}

function isReference(transition) {
  return transition.matches(".reference");
}

/** Returns the transition at which the user points, or all those that leave or enter the state. */
function transitionsAt(svg, target) {
  const reference = target.closest(".reference");
  if (reference) return [reference];
  // Someone who points at an item is reading it, and arrows would be in the way.
  const state = target.closest(".item") ? null : target.closest("[data-box]")?.dataset.box;
  if (!state) return [];
  return [...svg.querySelectorAll(`:is([data-edge^="${state} "], [data-edge$=" ${state}"]):not(.unborn)`)];
}

function showPointed(svg, transitions) {
  markOnly(svg, "pointed", transitions);
  drawArrows(svg, "shown-by-pointer", transitions.filter(isReference));
}

/** Moves to the target of a reference without asking the server, if that state is in the drawing. */
function followReference(svg, event) {
  const reference = event.target.closest(".reference");
  if (!reference || isModified(event)) return;
  const [, state] = endsOf(reference);
  const box = boxOf(svg, state);
  if (!box) return;
  event.preventDefault();
  choose(svg, box);
  if (isMain(svg)) {
    const { view, parameters } = splitHref(place().value);
    parameters.set("state", state);
    recordPlace(joinHref(view, parameters));
    box.querySelector("a").focus({ preventScroll: true });
  }
}

function choose(svg, box) {
  markOnly(svg, "chosen", [box]);
  viewportOf(svg).follow([box]);
}

/** The main diagram is the one whose chosen state is in the address. */
function isMain(svg) {
  return "main" in svg.dataset;
}

function identify(svg) {
  return `${currentView()} ${svg.getAttribute("viewBox")}`;
}

/** Opens a diagram as it was last seen, or else on its chosen state or its first one. */
function open(svg) {
  const viewport = viewportOf(svg);
  // A large diagram is kept from one request to the next, so its own mark may be out of date.
  const chosenState = Number.parseInt(splitHref(place().value).parameters.get("state"), 10);
  const chosen = isMain(svg) ? boxOf(svg, chosenState) : svg.querySelector(".chosen");
  markOnly(svg, "chosen", [chosen]);
  const isCopy = lastSeen?.identity === identify(svg);
  if (isCopy) viewport.view = lastSeen.view;
  if (!isCopy || lastSeen.chosenState !== chosen?.dataset.box) {
    viewport.follow([chosen ?? svg.querySelector("[data-box]")]);
  }
}

function remember(svg) {
  if (!svg.isConnected) return;
  const chosenState = svg.querySelector(".chosen")?.dataset.box;
  lastSeen = { identity: identify(svg), view: viewportOf(svg).view, chosenState };
}

/** Makes each new diagram on the page answer to the pointer and the keyboard. */
export function mountAutomata() {
  for (const svg of document.querySelectorAll(".viewport svg.automaton")) {
    if (mountedDiagrams.has(svg)) continue;
    mountedDiagrams.add(svg);
    if ("large" in svg.dataset) showOnlyNearbyContents(svg);
    open(svg);
    for (const type of ["pointerover", "focusin"]) {
      svg.addEventListener(type, (event) => showPointed(svg, transitionsAt(svg, event.target)));
    }
    for (const type of ["pointerleave", "focusout"]) {
      svg.addEventListener(type, () => showPointed(svg, []));
    }
    svg.addEventListener("click", (event) => followReference(svg, event));
    const { element, canvas } = viewportOf(svg);
    canvas.addEventListener("scroll", () => remember(svg), { passive: true });
    for (const type of ["click", "keydown"]) {
      element.addEventListener(type, () => remember(svg));
    }
  }
}
