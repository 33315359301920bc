// Fetches the slow parts of a view, such as a large drawing, after the rest of the page has been shown.

import { element } from "./dom.js";
import { fetchOrExplain, pause } from "./server.js";

const OFF_SCREEN_DELAY_MILLISECONDS = 800;

/** This is the last part that was marked as reusable. It is not fetched again while its address stays the same. */
let kept = { address: "", html: "" };

async function fetchHtml(placeholder, signal) {
  const address = new URL(placeholder.dataset.part, document.baseURI).href;
  if (address === kept.address) return kept.html;
  // While the user types, the server need not lay out every draft for a part that is off the screen.
  if (placeholder.getBoundingClientRect().top > innerHeight) await pause(OFF_SCREEN_DELAY_MILLISECONDS);
  const response = await fetchOrExplain(placeholder.dataset.part, { signal });
  const html = await response.text();
  if ("reusable" in placeholder.dataset) kept = { address, html };
  return html;
}

async function fetchPart(placeholder, signal) {
  const template = document.createElement("template");
  template.innerHTML = await fetchHtml(placeholder, signal);
  return template.content;
}

function replaceKeepingFocus(placeholder, content) {
  const focused = document.activeElement;
  const hadFocus = placeholder.contains(focused);
  placeholder.replaceWith(content);
  if (hadFocus) document.getElementById(focused.id)?.focus();
}

/** Replaces each notice that says "please wait" with the reason why the part will not come. */
function showFailure(placeholder, message) {
  placeholder.removeAttribute("aria-busy");
  const notices = placeholder.matches(".pending") ? [placeholder] : placeholder.querySelectorAll(".pending");
  for (const notice of notices) {
    notice.replaceWith(element("p", "mistake", message));
  }
}

async function loadPart(placeholder, signal, onLoad) {
  placeholder.setAttribute("aria-busy", "true");
  try {
    replaceKeepingFocus(placeholder, await fetchPart(placeholder, signal));
  } catch (error) {
    if (!signal.aborted) showFailure(placeholder, error.message);
    return;
  }
  onLoad();
}

/** Loads every missing part, unless `signal` is aborted first. `onLoad` is called after each one. */
export function loadParts(signal, onLoad) {
  for (const placeholder of document.querySelectorAll("[data-part]:not([inert] *)")) {
    loadPart(placeholder, signal, onLoad);
  }
}
