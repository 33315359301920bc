// The panel that answers "why?" takes the focus when it opens, and gives the focus back when it closes.

import { place, splitHref } from "./address.js";

/** While one of these has the focus, the user is busy with it, so the panel does not take the focus. */
const KEEPS_FOCUS = "input, textarea, .why *, :is(#view, #options) [data-keeps-step]";

/** An answer links to further questions. The focus returns to the question that was asked in the view. */
let firstQuestion = null;

function questionIn(href) {
  return splitHref(href).parameters.get("why");
}

/** Returns the links in the view that ask a question, such as `state:3`. */
function linksTo(question) {
  // A table has thousands of links, so a selector first finds those whose question is of the same kind.
  const [kind] = question.split(":");
  const candidates = document.querySelectorAll(`#view a[href*="${new URLSearchParams({ why: kind })}"]`);
  return [...candidates].filter((link) => questionIn(link.getAttribute("href")) === question);
}

function handleOpenPanel(panel, followedLink) {
  const question = questionIn(place().value);
  if (question) {
    firstQuestion ??= question;
    for (const link of linksTo(question)) {
      link.classList.add("asked");
    }
  }
  if (followedLink && !document.activeElement.matches(KEEPS_FOCUS)) panel.focus({ preventScroll: true });
}

function handleClosedPanel(followedLink) {
  if (firstQuestion && followedLink && document.activeElement.id === "work") linksTo(firstQuestion)[0]?.focus();
  firstQuestion = null;
}

export function mountWhy(followedLink) {
  const panel = document.querySelector(".why");
  if (panel) {
    handleOpenPanel(panel, followedLink);
  } else {
    handleClosedPanel(followedLink);
  }
}

export function startWhy() {
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !document.querySelector(".menu[open]")) document.getElementById("why-close")?.click();
  });
  document.addEventListener("click", (event) => {
    if (event.target.closest("#view a[href*='why=']")) firstQuestion = null;
  });
}

/** Lights what the open answer speaks of. It is called after every swap, and whenever a late part arrives. */
export function lightAnswer() {
  const question = questionIn(place().value);
  if (!question) return;
  for (const link of linksTo(question)) {
    link.classList.add("asked");
  }
}
