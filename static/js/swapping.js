// Asks the server for the regions of the page that change, and puts them in place. htmx does that where it has been
// loaded. Without it, links load whole pages, but the editor's form is still sent from here, so that the results
// never belong to an older grammar.

import { failureMessage } from "./server.js";

const UNREACHABLE = "The server cannot be reached. Your text is still here. Press Update to try again.";

const form = document.getElementById("editor");
const work = document.getElementById("work");

/**
 * `begin()` is called when a request starts, and returns an object with these functions:
 *
 *   beforeSwap()    the answer has arrived.
 *   afterSwap()     the regions have been replaced.
 *   fail(message)   there is no answer that could be shown.
 *
 * A request that a newer one has cancelled calls none of them.
 */
let begin;
/** This has the functions of each request that is under way. */
const requests = new Map();
/** This cancels the last request that was sent without htmx. */
let ownRequest = new AbortController();

function startRequest(key) {
  requests.set(key, begin());
  work.setAttribute("aria-busy", "true");
}

function endRequest(key, hasSwapped) {
  const request = requests.get(key);
  requests.delete(key);
  work.setAttribute("aria-busy", String(requests.size > 0));
  if (hasSwapped) request.afterSwap();
}

/** Returns whether an answer has regions to swap. Any other answer is a failure, perhaps that of a proxy. */
function acceptAnswer(key, status, text) {
  const hasRegions = text.includes("<hx-partial");
  if (hasRegions) {
    requests.get(key).beforeSwap();
  } else {
    requests.get(key).fail(failureMessage(status, text));
  }
  return hasRegions;
}

function swapRegions(html) {
  const template = document.createElement("template");
  // Inside a <template>, a region is read just as it would be in its own place.
  template.innerHTML = html.replaceAll("<hx-partial", "<template").replaceAll("</hx-partial>", "</template>");
  for (const region of template.content.children) {
    document.querySelector(region.getAttribute("hx-target")).replaceChildren(region.content);
  }
}

/** Returns the answer to the form, or null if the request was cancelled or the server cannot be reached. */
async function fetchAnswer(signal) {
  const body = new URLSearchParams(new FormData(form));
  try {
    const response = await fetch(form.action, { method: "POST", headers: { "HX-Request": "true" }, body, signal });
    return { status: response.status, text: await response.text() };
  } catch {
    if (!signal.aborted) requests.get(signal).fail(UNREACHABLE);
    return null;
  }
}

async function sendWithoutHtmx() {
  ownRequest.abort();
  ownRequest = new AbortController();
  const { signal } = ownRequest;
  startRequest(signal);
  const answer = await fetchAnswer(signal);
  const isAccepted = answer !== null && acceptAnswer(signal, answer.status, answer.text);
  if (isAccepted) swapRegions(answer.text);
  endRequest(signal, isAccepted);
}

/** Sends the editor's form. */
export function sendForm() {
  if ("htmxPowered" in form.dataset) {
    form.dispatchEvent(new Event("edited"));
  } else {
    sendWithoutHtmx();
  }
}

/** Asks htmx to show an address. Returns false if htmx has not been loaded. */
export function swapTo(href) {
  if (!window.htmx) return false;
  window.htmx.ajax("GET", href, { source: work });
  return true;
}

/** Listens for one event of htmx. `ctx` is its name for the context of a request. */
function onHtmx(name, listener) {
  document.addEventListener(`htmx:${name}`, (event) => listener(event.detail.ctx, event));
}

export function startSwapping(beginRequest) {
  begin = beginRequest;
  onHtmx("config:request", (ctx) => {
    // htmx may have arrived after the last request was sent.
    ownRequest.abort();
    // This header would repeat the whole grammar.
    delete ctx.request.headers["HX-Current-URL"];
    startRequest(ctx);
  });
  onHtmx("after:request", (ctx, event) => {
    if (!acceptAnswer(ctx, ctx.response.status, ctx.text)) event.preventDefault();
  });
  onHtmx("error", (ctx) => requests.get(ctx)?.fail(UNREACHABLE));
  onHtmx("finally:request", (ctx) => endRequest(ctx, ctx.status === "swapped"));
}
