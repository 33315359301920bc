// A swap replaces elements, and so it would lose the focus, the open menus and the scrolling of each table.

import { currentView } from "./address.js";

/** These links are gone after the swap that they cause, so each names the element that gets the focus. */
const FOCUS_SUCCESSORS = [
  { link: "[data-choice]", successor: '[data-go="next"]' },
  { link: "#onward", successor: "#a0" },
];

const work = document.getElementById("work");

/** Returns what `restorePosition` needs. Call it just before a swap. */
export function savePosition() {
  const openMenus = [...document.querySelectorAll("details[open][id]")];
  const sheets = [...document.querySelectorAll(".sheet[id]")];
  return {
    view: currentView(),
    openMenuIds: openMenus.map((menu) => menu.id),
    scrolling: sheets.map((sheet) => ({ id: sheet.id, left: sheet.scrollLeft, top: sheet.scrollTop })),
    focus: saveFocus(),
  };
}

/** Most links have no id, so a link is remembered by its index among the links of its region. */
function saveFocus() {
  const element = document.activeElement;
  const region = element.parentElement?.closest("[id]");
  let linkIndex = -1;
  if (region && element.getAttribute("href")) {
    linkIndex = [...region.querySelectorAll("a")].indexOf(element);
  }
  return { element, regionId: region?.id, linkIndex };
}

export function restorePosition({ view, openMenuIds, scrolling, focus }) {
  for (const id of openMenuIds) {
    document.getElementById(id)?.setAttribute("open", "");
  }
  const isSameView = view === currentView();
  if (isSameView) {
    for (const { id, left, top } of scrolling) {
      document.getElementById(id)?.scrollTo(left, top);
    }
  } else if (work.getBoundingClientRect().top < 0) {
    work.scrollIntoView();
  }
  if (!focus.element.isConnected) {
    const target = replacementFor(focus, isSameView) ?? work;
    target.focus({ preventScroll: true });
  }
}

/** Returns the element that takes the place of the one that had the focus, if there is one. */
function replacementFor({ element, regionId, linkIndex }, isSameView) {
  // The "why?" panel now has other links, and a menu of choices has closed.
  if (regionId === "why" || element.closest(".described")) return null;
  for (const { link, successor } of FOCUS_SUCCESSORS) {
    const found = document.querySelector(successor);
    if (found && element.matches(link)) return found;
  }
  const withSameId = document.getElementById(element.id);
  if (withSameId) return withSameId;
  if (!isSameView) return null;
  return document.getElementById(regionId)?.querySelectorAll("a")[linkIndex];
}
