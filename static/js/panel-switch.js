// Switches the player's main panel without asking the server, if the page already has the wanted panel.
// Otherwise the switch is an ordinary link.

import { joinHref, place, recordPlace, splitHref } from "./address.js";
import { isModified } from "./dom.js";

/** A link to a view of the same grammar is just the view's name, perhaps with parameters. */
const LINK_TO_VIEW = /^[a-z]+(\?|$)/;

/** Returns `href` with another value of an option. A null value leaves the option out. */
function withOption(href, option, value) {
  const { view, parameters } = splitHref(href);
  if (value === null) {
    parameters.delete(option);
  } else {
    parameters.set(option, value);
  }
  return joinHref(view, parameters);
}

/** Puts the choice in the address, and in the links that were written for the earlier choice. */
function recordChoice(option, value) {
  recordPlace(withOption(place().value, option, value));
  for (const link of document.querySelectorAll("a[href]:not([data-switch-to])")) {
    const href = link.getAttribute("href");
    if (LINK_TO_VIEW.test(href)) link.setAttribute("href", withOption(href, option, value));
  }
}

export function showMainPanel(player, name) {
  for (const card of player.querySelectorAll("[data-main]")) {
    card.hidden = card.dataset.main !== name;
  }
  player.querySelector(".panel-switch [aria-current]").removeAttribute("aria-current");
  player.querySelector(`[data-switch-to="${name}"]`).setAttribute("aria-current", "true");
}

/** `onSwitch` is called when another panel has been shown. In the address, `option` holds the choice. */
export function listenToPanelSwitch(player, onSwitch, option = "main") {
  player.querySelector(".panel-switch")?.addEventListener("click", (event) => {
    const link = event.target.closest("[data-switch-to]");
    if (!link || isModified(event) || !player.querySelector(`[data-main="${link.dataset.switchTo}"]`)) return;
    event.preventDefault();
    showMainPanel(player, link.dataset.switchTo);
    recordChoice(option, splitHref(link.getAttribute("href")).parameters.get(option));
    onSwitch();
  });
}
