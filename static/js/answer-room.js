// Keeps the subject of an answer in sight, although the answer changes the layout of the page.

import { reveal } from "./dom.js";

const SLACK_PIXELS = 1;

/** Beside a table, an answer is between these widths, and the page's margins take this much. All are in rem. */
const NARROWEST_ANSWER = 19;
const WIDEST_ANSWER = 30;
const MARGINS = 3.5;
/** An audience cannot scroll, so on a projector longer lines are better than a longer answer. */
const WIDEST_PROJECTED_ANSWER = 40;
/** The editor takes the first of these sizes that leaves room for all the rules, or else the last. */
const EDITOR_SIZES = ["full", "small", "away"];
/** To show all the rules, an answer shrinks at most to this share of the window's height. */
const LOWEST_ANSWER = 0.36;
const WIDE_SCREEN = matchMedia("(width > 56rem)");

const view = document.getElementById("view");

/** Returns the boxes around an element that can scroll, from the innermost outwards. */
function scrollersAround(element) {
  const scrollers = [];
  for (let box = element.parentElement; box !== document.body; box = box.parentElement) {
    const scrolls = ["auto", "scroll"].includes(getComputedStyle(box).overflowY);
    const overflows = box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth;
    if (scrolls && overflows) scrollers.push(box);
  }
  return scrollers;
}

/** The page around the editor's column is left out, because it must stay where the question was asked. */
function scrollersInColumn(element) {
  return scrollersAround(element).filter((box) => box.closest(".grammar-pane"));
}

/** Returns how far below the top of the window the view begins. */
export function viewTop() {
  return view.getBoundingClientRect().top;
}

/** An answer hands the scrolling from the window to a pane, and back. This puts the view where it was. */
export function restoreViewTop(top) {
  const [scroller = window] = scrollersAround(view);
  scroller.scrollBy(0, viewTop() - top);
}

/** Puts the answer beside the view's table if both fit, so that the editor's column stays as it is. */
function placeBesideTable() {
  const table = view.querySelector(":scope > .sheet > table");
  if (!table) return;
  const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  const room = (innerWidth - view.getBoundingClientRect().left - table.offsetWidth) / rem - MARGINS;
  const fits = room >= NARROWEST_ANSWER && WIDE_SCREEN.matches;
  document.body.classList.toggle("answer-beside-table", fits);
  const widest = document.querySelector(".presenter") ? WIDEST_PROJECTED_ANSWER : WIDEST_ANSWER;
  document.body.style.setProperty("--answer-width", `${Math.min(room, widest)}rem`);
  document.body.style.setProperty("--answer-top", `${table.parentElement.offsetTop}px`);
}

/** Returns how many pixels of the editor's column can only be seen by scrolling. */
function overflowAround(rules) {
  return scrollersInColumn(rules).reduce((total, box) => total + box.scrollHeight - box.clientHeight, 0);
}

/** In their shared column, the editor gives way to the rules, and then the answer, if that shows them all. */
function makeRoomForRules(panel) {
  const rules = document.querySelector("#reading .rules table");
  if (!rules || panel.getBoundingClientRect().right > view.getBoundingClientRect().left) return;
  for (const size of EDITOR_SIZES) {
    document.body.dataset.editor = size;
    if (overflowAround(rules) === 0) return;
  }
  const height = panel.offsetHeight - overflowAround(rules) - SLACK_PIXELS;
  if (height >= LOWEST_ANSWER * innerHeight) document.body.style.setProperty("--answer-height", `${height}px`);
}

/** Finds the place for an answer, and for the rules that it cites. With null, the page is as it was. */
export function placeAnswer(panel) {
  document.body.classList.remove("answer-beside-table");
  document.body.style.removeProperty("--answer-height");
  delete document.body.dataset.editor;
  if (!panel) return;
  // The answer's own list of rules is needed only if this fails, so it must not take their room.
  panel.querySelector(".cited-rules")?.setAttribute("hidden", "");
  placeBesideTable();
  makeRoomForRules(panel);
  showRules(panel);
}

/** Scrolls a box as little as possible to show some elements, or at least the first of them. */
function showIn(box, elements) {
  const outer = box.getBoundingClientRect();
  const top = outer.top + (box.querySelector(":scope > table > thead")?.offsetHeight ?? 0);
  const bottom = outer.top + box.clientHeight;
  for (const element of [...elements].reverse()) {
    const inner = element.getBoundingClientRect();
    if (inner.height > bottom - top) continue;
    if (inner.top < top) box.scrollTop -= top - inner.top;
    else if (inner.bottom > bottom) box.scrollTop += inner.bottom - bottom;
  }
}

/** Brings a link into sight, with its diagram, its table's headings, or as many of the lit `rows` as fit. */
export function showSubject(link, rows) {
  const subject = link.closest("td:not(:has(.question)), th") ?? link;
  const surroundings = [...rows, link.closest(".canvas, .parse-table")];
  for (const box of scrollersAround(subject)) {
    const inside = surroundings.filter((element) => element !== box && box.contains(element));
    showIn(box, inside);
    reveal(box, subject);
  }
}

function isInSight(row) {
  const inner = row.getBoundingClientRect();
  const outers = scrollersAround(row).map((box) => box.getBoundingClientRect());
  const contains = ({ top, bottom }) => inner.top >= top - SLACK_PIXELS && inner.bottom <= bottom + SLACK_PIXELS;
  return inner.height > 0 && [...outers, { top: 0, bottom: innerHeight }].every(contains);
}

/** Lights the cited rules. The answer lists them itself only if the page cannot show them all. */
function showRules(panel) {
  const ownList = panel.querySelector(".cited-rules");
  if (!ownList) return;
  const numbers = JSON.parse(panel.dataset.rules);
  const rows = numbers.map((number) => document.querySelector(`#reading .rules tr[data-row="${number}"]`));
  const listed = rows.filter(Boolean);
  for (const row of listed) {
    row.classList.add("in-answer");
  }
  for (const box of listed.slice(0, 1).flatMap(scrollersInColumn)) {
    showIn(box, listed);
  }
  ownList.hidden = listed.length === numbers.length && listed.every(isInSight);
}
