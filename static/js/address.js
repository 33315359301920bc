// Keeps the browser's address in step with the page, so that Back, reload and sharing work.

export const ROOT = new URL("../../", import.meta.url);

/** The hidden field in which the server says where the page is. */
export function place() {
  return document.querySelector("#place input");
}

let shown = location.pathname + location.search;
let retry;

function write(method, url, state = history.state) {
  clearTimeout(retry);
  try {
    history[method](state, "", url);
    shown = location.pathname + location.search;
    if (location.pathname !== ROOT.pathname) document.querySelector("base")?.remove();
  } catch {
    // Browsers ration changes of address, and scrubbing can use up the ration.
    retry = setTimeout(() => write(method, url, state), 1000);
  }
}

/** After a swap. A link makes an entry in the history; an edit replaces the last one. */
export function arrive(isNewEntry) {
  const { path, title } = place().dataset;
  document.title = title;
  if (!path) return;
  const url = new URL(path, ROOT);
  write(isNewEntry && url.href !== location.href ? "pushState" : "replaceState", url, null);
}

export function withStep(href, step) {
  const [view, query] = href.split("?");
  const parameters = new URLSearchParams(query);
  if (step) parameters.set("step", step);
  else parameters.delete("step");
  return parameters.size ? `${view}?${parameters}` : view;
}

/** This page, with an action chosen at the conflict of a step. Later choices were made on another way, and lapse. */
export function withChoice(step, choice) {
  const [view, query] = withStep(place().value, step).split("?");
  const parameters = new URLSearchParams(query);
  const earlier = (parameters.get("choose") ?? "").split(",").filter((made) => Number.parseInt(made, 10) < step);
  parameters.set("choose", [...earlier, `${step}:${choice}`].join());
  return `${view}?${parameters}`;
}

export function recordPlace(href) {
  place().value = href;
  write("replaceState", new URL(href, document.baseURI));
}

export function recordStep(step) {
  recordPlace(withStep(place().value, step));
  for (const link of document.querySelectorAll("a[data-keeps-step]")) {
    link.setAttribute("href", withStep(link.getAttribute("href"), step));
  }
}

/** Text that the server has not seen yet is kept with the history entry, for reload and Back. */
export function keepDraft(draft) {
  write("replaceState", location.href, { draft });
}

export function draft() {
  return history.state?.draft;
}

/** On Back and Forward. `swapTo(href)` may bring the page there, if the grammar is still the same. */
export function followHistory(swapTo) {
  const folder = (path) => new URL(".", new URL(path, location.href)).href;
  addEventListener("popstate", () => {
    const wanted = location.pathname + location.search;
    if (wanted === shown) return;
    const sameGrammar = folder(wanted) === folder(shown) && !draft();
    shown = wanted;
    if (!sameGrammar || !swapTo(location.href)) location.reload();
  });
}
