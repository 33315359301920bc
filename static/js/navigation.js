// Links and forms work without any script. With htmx, they swap only the regions of the page that change.

import {
  currentView,
  followHistory,
  joinHref,
  keepDraft,
  place,
  recordSwap,
  savedDraft,
  setLinkStep,
  splitHref,
} from "./address.js";
import { isModified } from "./dom.js";
import { startFrame, updateFrame } from "./frame.js";
import { restorePosition, savePosition } from "./keep-position.js";
import { failureMessage, LONG_ADDRESS, showTrouble } from "./server.js";

const TYPING_PAUSE_MILLISECONDS = 180;
/** These options do not depend on the grammar, so they are kept when a file is opened. */
const CONVENTIONS = ["method", "numbering", "end", "cells", "targets", "merged", "defaults"];
/** A link to a view of the same grammar is just the view's name, perhaps with parameters. */
const LINK_TO_VIEW = /^[a-z]+(\?|$)/;

const form = document.getElementById("editor");
const work = document.getElementById("work");
const { grammar, input, pasted } = form.elements;

/** These are the texts that the views show. The user may have typed more since. */
let shownTexts = { grammar: grammar.defaultValue, input: input.defaultValue };
/** This says whether the next request follows a link, and so adds an entry to the history. */
let followsLink = false;
let typingTimer;
/** For each request that is under way, this has what is needed when its answer arrives. */
const requests = new Map();

// The grammar and the input.

function typedTexts() {
  return { grammar: grammar.value, input: input.value };
}

function isShown(texts) {
  return texts.grammar === shownTexts.grammar && texts.input === shownTexts.input;
}

function keepUnsentTexts() {
  if (!isShown(typedTexts())) keepDraft(typedTexts());
}

function restoreDraft() {
  const draft = savedDraft();
  if (!draft || isShown(draft)) return;
  grammar.value = draft.grammar;
  input.value = draft.input;
  handleEdit();
}

/** htmx listens for this event, and posts the form. */
function sendTexts() {
  form.dispatchEvent(new Event("edited"));
}

/** Sends the texts once the user pauses. The step and the choices at conflicts belonged to the old texts. */
function handleEdit() {
  clearTimeout(typingTimer);
  followsLink = false;
  const { view, parameters } = splitHref(place().value);
  parameters.delete("step");
  parameters.delete("choose");
  place().value = joinHref(view, parameters);
  typingTimer = setTimeout(() => {
    keepDraft(typedTexts());
    sendTexts();
  }, TYPING_PAUSE_MILLISECONDS);
}

/** Tells the server when a paste replaces the whole grammar, because it then treats the grammar as a new one. */
function handlePaste() {
  const remainingText = grammar.value.slice(0, grammar.selectionStart) + grammar.value.slice(grammar.selectionEnd);
  if (remainingText.trim() === "") pasted.value = "1";
}

/** Puts another grammar in the editor. It gets a new entry in the history, so that Back returns to the old one. */
export function replaceGrammar(text) {
  keepUnsentTexts();
  grammar.value = text;
  pasted.value = "1";
  const { view, parameters } = splitHref(place().value);
  const conventions = [...parameters].filter(([name]) => CONVENTIONS.includes(name));
  place().value = joinHref(view, new URLSearchParams(conventions));
  followsLink = true;
  form.requestSubmit();
}

// Links and forms.

/** Asks htmx to show an address. Returns false if htmx has not been loaded. */
function swapTo(href) {
  if (!window.htmx) return false;
  window.htmx.ajax("GET", href, { source: work });
  return true;
}

/** Goes to a view of this grammar. Returns false if the browser must do that itself. */
function goTo(href) {
  clearTimeout(typingTimer);
  followsLink = true;
  const isTooLong = new URL(href, document.baseURI).href.length > LONG_ADDRESS;
  if (isShown(typedTexts()) && !isTooLong) return swapTo(href);
  // The form can carry texts that the address lacks, and has no limit on its length.
  place().value = href;
  form.requestSubmit();
  return true;
}

/** A question about the current view must leave the player at its step. */
function keepStepInQuestion(link) {
  const { view, parameters } = splitHref(place().value);
  if (link.matches(`[href^="${view}?"][href*="why="]:not(.link)`)) setLinkStep(link, parameters.get("step"));
}

function handleLinkClick(event) {
  const link = event.target.closest("a[href]");
  if (!link || event.defaultPrevented || isModified(event)) return;
  keepStepInQuestion(link);
  const href = link.getAttribute("href");
  if (href.startsWith("#")) {
    event.preventDefault();
    document.getElementById(href.slice(1)).focus();
  } else if (!LINK_TO_VIEW.test(href) || link.matches("[download], [target]")) {
    keepUnsentTexts();
  } else if (place().dataset.mode === "embed" && !href.startsWith(`${currentView()}?`)) {
    // Another site may embed only the player, so any other view opens in a new tab.
    event.preventDefault();
    window.open(href.replace("mode=embed", "mode="), "_blank", "noopener");
  } else if (goTo(href)) {
    event.preventDefault();
  }
}

function handleEditorSubmit(event) {
  clearTimeout(typingTimer);
  if (event.submitter?.hasAttribute("formaction")) {
    // Tidy and Download have addresses of their own. Back must return to the text as it is now.
    keepUnsentTexts();
  } else if ("htmxPowered" in form.dataset) {
    event.preventDefault();
    sendTexts();
  }
}

/** Any form other than the editor works like a link, whose parameters are the fields that are filled in. */
function handleOtherSubmit(event) {
  if (event.target === form) return;
  const fields = [...new FormData(event.target, event.submitter)];
  const parameters = new URLSearchParams(fields.filter(([, value]) => value));
  if (goTo(`${event.target.getAttribute("action")}?${parameters}`)) event.preventDefault();
}

// The requests of htmx. `ctx` is its name for the context of one request.

function beforeRequest(event) {
  const { ctx } = event.detail;
  // This header would repeat the whole grammar.
  delete ctx.request.headers["HX-Current-URL"];
  requests.set(ctx, { sentTexts: typedTexts(), isLink: followsLink, position: null });
  followsLink = false;
  pasted.value = "";
  work.setAttribute("aria-busy", "true");
}

function beforeSwap(event) {
  const { ctx } = event.detail;
  if (ctx.text.includes("<hx-partial")) {
    requests.get(ctx).position = savePosition();
  } else {
    event.preventDefault();
    showTrouble(failureMessage(ctx.response.status, ctx.text));
  }
}

function afterRequest(event, onSwap) {
  const { ctx } = event.detail;
  const { sentTexts, isLink, position } = requests.get(ctx);
  requests.delete(ctx);
  work.setAttribute("aria-busy", String(requests.size > 0));
  if (ctx.status !== "swapped") return;

  // The server may have chosen another input. It replaces ours only if the user has not typed since.
  shownTexts = { grammar: sentTexts.grammar, input: place().dataset.input };
  if (input.value === sentTexts.input && input.value !== shownTexts.input) input.value = shownTexts.input;
  // While the grammar has an error, the old results stay on the page but cannot be used.
  const isUnreadable = "unreadable" in place().dataset;
  document.getElementById("methods").inert = isUnreadable;
  document.getElementById("view").inert = isUnreadable;
  showTrouble("");
  recordSwap(isLink);
  restorePosition(position);
  updateFrame();
  onSwap(isLink);
}

/** `onSwap(followedLink)` is called whenever regions of the page have been replaced. */
export function startNavigation(onSwap) {
  document.addEventListener("htmx:config:request", beforeRequest);
  document.addEventListener("htmx:after:request", beforeSwap);
  document.addEventListener("htmx:finally:request", (event) => afterRequest(event, onSwap));
  document.addEventListener("htmx:error", () => {
    showTrouble("The server cannot be reached. Your text is still here. Press Update to try again.");
  });
  followHistory((href) => isShown(typedTexts()) && swapTo(href));

  grammar.addEventListener("input", handleEdit);
  input.addEventListener("input", handleEdit);
  grammar.addEventListener("paste", handlePaste);
  form.addEventListener("submit", handleEditorSubmit);
  document.addEventListener("submit", handleOtherSubmit);
  document.addEventListener("click", handleLinkClick);
  startFrame();
  restoreDraft();
}
