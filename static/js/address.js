// Keeps the browser's address in step with the page, so that Back, reload and sharing work.

export const ROOT = new URL("../../", import.meta.url);

const RETRY_MILLISECONDS = 1000;

/** This is the address of what the page shows. After Back or Forward, the browser's address differs from it. */
let shownAddress = currentAddress();
let retryTimer;

function currentAddress() {
  return location.pathname + location.search;
}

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
  return parameters.size > 0 ? `${view}?${parameters}` : view;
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

/** Calls `history.pushState` or `history.replaceState`, whichever `method` names. */
function writeHistory(method, url, state = history.state) {
  clearTimeout(retryTimer);
  try {
    history[method](state, "", url);
  } catch {
    // Browsers limit how often the address may change, and dragging the slider can reach that limit.
    retryTimer = setTimeout(() => writeHistory(method, url, state), RETRY_MILLISECONDS);
    return;
  }
  shownAddress = currentAddress();
  // Only the front page needs a <base> for its relative links.
  if (location.pathname !== ROOT.pathname) document.querySelector("base")?.remove();
}

/** Updates the title and the address after a swap. A link adds an entry to the history, and an edit does not. */
export function recordSwap(followedLink) {
  const { path, title } = place().dataset;
  document.title = title;
  if (!path) return;
  const url = new URL(path, ROOT);
  const isNewEntry = followedLink && url.href !== location.href;
  writeHistory(isNewEntry ? "pushState" : "replaceState", url, null);
}

/** Changes the page's address without asking the server. */
export function recordPlace(href) {
  place().value = href;
  writeHistory("replaceState", new URL(href, document.baseURI));
}

/** Puts the player's step in the address, and in the links that must not move the player. */
export function recordStep(step) {
  recordPlace(withStep(place().value, step));
  for (const link of document.querySelectorAll("a[data-keeps-step]")) {
    setLinkStep(link, step);
  }
}

/** A draft is text that the server has not seen yet. It is kept in the history, for reload and Back. */
export function keepDraft(draft) {
  writeHistory("replaceState", location.href, { draft });
}

export function savedDraft() {
  return history.state?.draft;
}

/** The grammar is part of the path, so two addresses have the same grammar if they are in the same folder. */
function folderOf(address) {
  return new URL(".", new URL(address, location.href)).href;
}

/** Handles Back and Forward. `trySwap(href)` returns whether it can show that address without a reload. */
export function followHistory(trySwap) {
  addEventListener("popstate", () => {
    const wantedAddress = currentAddress();
    if (wantedAddress === shownAddress) return;
    const hasSameGrammar = folderOf(wantedAddress) === folderOf(shownAddress) && !savedDraft();
    shownAddress = wantedAddress;
    if (hasSameGrammar && trySwap(location.href)) return;
    location.reload();
  });
}
