// Keeps the browser's address in step with the page, so that Back, reload and sharing work.

import { amendAddress, writeAddress } from "./history.js";

export const ROOT = new URL("../../", import.meta.url);

/** Returns the hidden field whose value is the page's own relative address, such as `parse?step=3`. */
export function place() {
  return document.querySelector("#place input");
}

/** Splits a relative address into the name of its view and its parameters. */
export function splitHref(href) {
  const [view, query] = href.split("?");
  return { view, parameters: new URLSearchParams(query) };
}

export function joinHref(view, parameters) {
  const query = parameters.toString();
  return query ? `${view}?${query}` : view;
}

export function currentView() {
  return splitHref(place().value).view;
}

/** Returns `href` with another step. Step 0 is the default, so it is left out. */
export function withStep(href, step) {
  const { view, parameters } = splitHref(href);
  if (step) {
    parameters.set("step", step);
  } else {
    parameters.delete("step");
  }
  return joinHref(view, parameters);
}

export function setLinkStep(link, step) {
  link.setAttribute("href", withStep(link.getAttribute("href"), step));
}

/**
 * Returns this page's address, with an action chosen at the conflict of a step.
 * Later choices are dropped, because the parse will now take other steps.
 */
export function withChoice(step, choice) {
  const { view, parameters } = splitHref(withStep(place().value, step));
  const choices = (parameters.get("choose") ?? "").split(",");
  const earlierChoices = choices.filter((stepAndChoice) => Number.parseInt(stepAndChoice, 10) < step);
  parameters.set("choose", [...earlierChoices, `${step}:${choice}`].join(","));
  return joinHref(view, parameters);
}

/** Updates the title and the address after a swap. A link adds an entry to the history, and an edit does not. */
export function recordSwap(followedLink) {
  const { path, title } = place().dataset;
  if (path) writeAddress(new URL(path, ROOT), followedLink);
  document.title = title;
}

/** Changes the page's address without asking the server. */
export function recordPlace(href) {
  place().value = href;
  amendAddress(new URL(href, document.baseURI));
}

/** Puts the player's step in the address, and in the links that must not move the player. */
export function recordStep(step) {
  recordPlace(withStep(place().value, step));
  for (const link of document.querySelectorAll("a[data-keeps-step]")) {
    setLinkStep(link, step);
  }
}
