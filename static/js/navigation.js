// Links and forms work by themselves. With htmx they swap the regions that change instead.

import { arrive, draft, followHistory, keepDraft, place, withStep } from "./address.js";
import { isModified } from "./dom.js";
import { LONG_ADDRESS, refusal } from "./server.js";

const TYPING_PAUSE = 180;
const CONVENTIONS = ["method", "numbering", "end", "cells", "targets", "merged", "defaults"];
/** Where the focus goes from links that do not come back. */
const HEIRS = { "[data-choice]": '[data-go="next"]', "#onward": "#a0" };

const form = document.getElementById("editor");
const work = document.getElementById("work");
const trouble = document.getElementById("trouble");
const { grammar, input, pasted } = form.elements;

const typed = () => ({ grammar: grammar.value, input: input.value });
const same = (one, other) => one.grammar === other.grammar && one.input === other.input;

/** The texts that the views show. */
let seen = { grammar: grammar.defaultValue, input: input.defaultValue };
let followsLink = false;
let timer;

/** Goes to a place in this document. Returns false if the browser should do that itself. */
function go(href) {
  clearTimeout(timer);
  followsLink = true;
  if (!same(typed(), seen) || new URL(href, document.baseURI).href.length > LONG_ADDRESS) {
    // The address does not hold the latest text, or may be too long to get through: the form takes it along.
    place().value = href;
    form.requestSubmit();
  } else if (window.htmx) {
    window.htmx.ajax("GET", href, { source: work });
  } else {
    return false;
  }
  return true;
}

/** Puts another grammar in the editor, as a new entry of the history, so that Back returns to the old one. */
export function replaceGrammar(text) {
  if (!same(typed(), seen)) keepDraft(typed());
  grammar.value = text;
  pasted.value = "1";
  const [view, query] = place().value.split("?");
  const kept = [...new URLSearchParams(query)].filter(([name]) => CONVENTIONS.includes(name));
  place().value = `${view}?${new URLSearchParams(kept)}`;
  followsLink = true;
  form.requestSubmit();
}

function edited() {
  clearTimeout(timer);
  followsLink = false;
  place().value = withStep(place().value, 0).replace(/([?&])choose=[^&]*&?/, "$1");
  timer = setTimeout(() => {
    keepDraft(typed());
    form.dispatchEvent(new Event("edited"));
  }, TYPING_PAUSE);
}

export function report(message) {
  trouble.hidden = !message;
  trouble.textContent = message;
}

/** What a swap would otherwise lose: the focus, an open menu, and where each table was scrolled to. */
function remember() {
  const focused = document.activeElement;
  const open = [...document.querySelectorAll("details[open][id]")].map((menu) => menu.id);
  const scrolled = [...document.querySelectorAll(".sheet[id]")].map((box) => [box.id, box.scrollLeft, box.scrollTop]);
  const [view, href] = [place().value.split("?")[0], focused.getAttribute("href")];
  const siblings = focused.parentElement?.closest("[id]");
  const position = href && siblings ? [...siblings.querySelectorAll("a")].indexOf(focused) : -1;
  return () => {
    for (const id of open) document.getElementById(id)?.setAttribute("open", "");
    const sameView = view === place().value.split("?")[0];
    for (const [id, left, top] of sameView ? scrolled : []) document.getElementById(id)?.scrollTo(left, top);
    if (!sameView && work.getBoundingClientRect().top < 0) work.scrollIntoView();
    if (focused.isConnected) return;
    if (siblings?.id === "why" || focused.closest(".described")) return work.focus({ preventScroll: true });
    const twin = sameView && document.getElementById(siblings?.id)?.querySelectorAll("a")[position];
    const heir = Object.entries(HEIRS).find(([gone]) => focused.matches(gone));
    ((heir && document.querySelector(heir[1])) || document.getElementById(focused.id) || twin || work).focus({
      preventScroll: true,
    });
  };
}

function listenToHtmx(onSwap) {
  const requests = new Map();

  document.addEventListener("htmx:config:request", ({ detail: { ctx } }) => {
    // It would repeat the whole grammar.
    delete ctx.request.headers["HX-Current-URL"];
    requests.set(ctx, { sent: typed(), isLink: followsLink });
    followsLink = false;
    pasted.value = "";
    work.setAttribute("aria-busy", "true");
  });

  document.addEventListener("htmx:after:request", (event) => {
    const { ctx } = event.detail;
    if (ctx.text.includes("<hx-partial")) {
      requests.get(ctx).restore = remember();
      return;
    }
    event.preventDefault();
    report(refusal(ctx.response.status, ctx.text));
  });

  document.addEventListener("htmx:error", () => {
    report("The server cannot be reached. Your text is still here: press Update to try again.");
  });

  document.addEventListener("htmx:finally:request", ({ detail: { ctx } }) => {
    const { sent, isLink, restore } = requests.get(ctx);
    requests.delete(ctx);
    work.setAttribute("aria-busy", String(requests.size > 0));
    if (ctx.status !== "swapped") return;
    seen = { grammar: sent.grammar, input: place().dataset.input };
    if (input.value === sent.input && input.value !== seen.input) input.value = seen.input;
    for (const id of ["methods", "view"]) document.getElementById(id).inert = "unreadable" in place().dataset;
    report("");
    arrive(isLink);
    restore();
    onSwap(isLink);
  });
}

export function startNavigation(onSwap) {
  listenToHtmx(onSwap);
  followHistory((href) => same(typed(), seen) && window.htmx?.ajax("GET", href, { source: work }));
  for (const field of [grammar, input]) field.addEventListener("input", edited);
  grammar.addEventListener("paste", () => {
    const rest = grammar.value.slice(0, grammar.selectionStart) + grammar.value.slice(grammar.selectionEnd);
    if (!rest.trim()) pasted.value = "1";
  });
  form.addEventListener("submit", (event) => {
    clearTimeout(timer);
    if (event.submitter?.hasAttribute("formaction")) {
      // Tidy and Download have addresses of their own, and leave the text as it is for Back.
      if (!same(typed(), seen)) keepDraft(typed());
    } else if ("htmxPowered" in form.dataset) {
      event.preventDefault();
      form.dispatchEvent(new Event("edited"));
    }
  });
  if (draft() && !same(draft(), seen)) {
    ({ grammar: grammar.value, input: input.value } = draft());
    edited();
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]");
    if (!link || event.defaultPrevented || isModified(event)) return;
    // A question leaves the player where it is.
    const [view, query] = place().value.split("?");
    if (link.matches(`[href^="${view}?"][href*="why="]:not(.link)`)) {
      link.setAttribute("href", withStep(link.getAttribute("href"), new URLSearchParams(query).get("step")));
    }
    const href = link.getAttribute("href");
    if (href.startsWith("#")) {
      event.preventDefault();
      document.getElementById(href.slice(1)).focus();
    } else if (/^[a-z]+(\?|$)/.test(href) && !link.matches("[download], [target]")) {
      // A frame may hold the player alone.
      if (place().dataset.mode === "embed" && !href.startsWith(`${view}?`)) {
        event.preventDefault();
        return open(href.replace("mode=embed", "mode="), "_blank", "noopener");
      }
      if (go(href)) event.preventDefault();
    } else if (!same(typed(), seen)) {
      keepDraft(typed());
    }
  });

  document.addEventListener("submit", (event) => {
    if (event.target === form) return;
    const query = new URLSearchParams([...new FormData(event.target, event.submitter)].filter(([, value]) => value));
    if (go(`${event.target.getAttribute("action")}?${query}`)) event.preventDefault();
  });
}
