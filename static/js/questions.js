// A link asks a question through the parameter `why` of its address.

import { place, splitHref } from "./address.js";

/** Other links only carry the open question along. */
const ASKING = "a.question, .sheet :is(td, th) > a:not(.link), .node > a:not(.reference)";

function questionIn(href) {
  return splitHref(href).parameters.get("why");
}

/** Returns the question that the page answers, or null. */
export function currentQuestion() {
  return questionIn(place().value);
}

/** Returns the links in the view that ask a question, such as `state:3`. */
export function linksTo(question) {
  // A table has thousands of links, so a selector first finds those with the same kind and first number.
  const [beginning] = question.match(/^[a-z]*:?\d*/);
  const candidates = document.querySelectorAll(`#view a[href*="why=${beginning}"]`);
  return [...candidates].filter((link) => link.matches(ASKING) && questionIn(link.getAttribute("href")) === question);
}
