// Links and forms work without any script. With htmx, they swap only the regions of the page that change.

import { currentView, joinHref, place, recordSwap, setLinkStep, splitHref } from "./address.js";
import { isModified } from "./dom.js";
import { startFrame, updateFrame } from "./frame.js";
import { followHistory, keepDraft, savedDraft } from "./history.js";
import { restorePosition, savePosition } from "./keep-position.js";
import { beginAnotherGrammar, noteGrammar, startRecent } from "./recent.js";
import { LONG_ADDRESS, showTrouble } from "./server.js";
import { sendForm, startSwapping, swapTo } from "./swapping.js";

const TYPING_PAUSE_MILLISECONDS = 180;
/** These options do not depend on the grammar, so they are kept when a file is opened. */
const CONVENTIONS = ["method", "numbering", "end", "cells", "targets", "merged", "defaults"];
/** A link to a view of the same grammar is just the view's name, perhaps with parameters. */
const LINK_TO_VIEW = /^[a-z]+(\?|$)/;

const form = document.getElementById("editor");
const { grammar, input } = form.elements;

/** These are the texts that the views show. The user may have typed more since. */
let shownTexts = { grammar: grammar.defaultValue, input: input.defaultValue };
/** This says whether the next request follows a link, and so adds an entry to the history. */
let followsLink = false;
let typingTimer;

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
  if (draft && isShown(typedTexts())) {
    grammar.value = draft.grammar;
    input.value = draft.input;
  }
  // The user may also have typed before the scripts were loaded.
  if (!isShown(typedTexts())) handleEdit();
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
    sendForm();
  }, TYPING_PAUSE_MILLISECONDS);
}

/** An input that the user has edited is the user's own, even if it ends up as the text that the app supplied. */
function handleInputEdit() {
  form.elements.supplied_for?.remove();
  handleEdit();
}

/** Puts another grammar in the editor. It gets a new entry in the history, so that Back returns to the old one. */
export function replaceGrammar(text) {
  keepUnsentTexts();
  beginAnotherGrammar();
  grammar.value = text;
  const { view, parameters } = splitHref(place().value);
  const conventions = [...parameters].filter(([name]) => CONVENTIONS.includes(name));
  place().value = joinHref(view, new URLSearchParams(conventions));
  followsLink = true;
  form.requestSubmit();
}

// Links and forms.

/** Goes to a view of this grammar. Returns false if the browser must do that itself. */
function goTo(href) {
  clearTimeout(typingTimer);
  followsLink = true;
  const isTooLong = new URL(href, document.baseURI).href.length > LONG_ADDRESS;
  if (isShown(typedTexts()) && !isTooLong) return swapTo(href);
  // The form can carry texts that the address lacks, and has no limit on its length.
  place().value = href;
  const linkedInput = splitHref(href).parameters.get("input");
  if (linkedInput !== null && linkedInput !== shownTexts.input) input.value = linkedInput;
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
  } else {
    event.preventDefault();
    sendForm();
  }
}

/** Any form other than the editor works like a link, whose parameters are the fields that are filled in. */
function handleOtherSubmit(event) {
  if (event.target === form) return;
  const fields = [...new FormData(event.target, event.submitter)];
  const parameters = new URLSearchParams(fields.filter(([, value]) => value));
  if (goTo(`${event.target.getAttribute("action")}?${parameters}`)) event.preventDefault();
}

// The answers.

/** Results that are not those of the editor's text stay on the page, but they are dimmed and cannot be used. */
function markOutdated(isOutdated) {
  document.getElementById("methods").inert = isOutdated;
  document.getElementById("view").inert = isOutdated;
}

function showFailure(message) {
  const isOutdated = !isShown(typedTexts());
  if (isOutdated) markOutdated(true);
  document.body.classList.toggle("outdated", isOutdated);
  showTrouble(isOutdated ? `${message} The dimmed results are for the old text.` : message);
}

function showAnswer(sentTexts, isLink) {
  // The server may have chosen another input. It replaces ours only if the user has not typed since.
  shownTexts = { grammar: sentTexts.grammar, input: place().dataset.input };
  if (input.value === sentTexts.input && input.value !== shownTexts.input) {
    input.value = shownTexts.input;
    // The user was about to type over the old input.
    if (document.activeElement === input) input.select();
  }
  markOutdated("unreadable" in place().dataset);
  document.body.classList.remove("outdated");
  showTrouble("");
  recordSwap(isLink);
  noteGrammar(shownTexts.grammar);
}

/** Returns the functions that swapping.js calls for the request that starts now. */
function beginRequest(onSwap) {
  const sentTexts = typedTexts();
  const isLink = followsLink;
  let position;
  followsLink = false;
  return {
    fail: showFailure,
    beforeSwap() {
      position = savePosition();
    },
    afterSwap() {
      showAnswer(sentTexts, isLink);
      restorePosition(position);
      updateFrame();
      onSwap(isLink);
    },
  };
}

/** `onSwap(followedLink)` is called whenever regions of the page have been replaced. */
export function startNavigation(onSwap) {
  startSwapping(() => beginRequest(onSwap));
  followHistory((href) => isShown(typedTexts()) && swapTo(href));
  grammar.addEventListener("input", handleEdit);
  input.addEventListener("input", handleInputEdit);
  form.addEventListener("submit", handleEditorSubmit);
  document.addEventListener("submit", handleOtherSubmit);
  document.addEventListener("click", handleLinkClick);
  addEventListener("online", () => isShown(typedTexts()) || sendForm());
  startFrame();
  startRecent();
  restoreDraft();
}
