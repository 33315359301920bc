// Scrolls a player's parse table to its lit cells, and hides the text of the cells that are only partly in view.
// A cut `r14` would read as `r1`. Along one axis, anything is described by its extent, `{ start, end }`.

import { markOnly } from "./dom.js";

/** A cell may lose this many pixels, which are only padding. */
const SLACK = 2;

const ROWS = {
  extent(element) {
    const { top, bottom } = element.getBoundingClientRect();
    return { start: top, end: bottom };
  },
  view(table) {
    const { top } = table.getBoundingClientRect();
    return { start: top + table.querySelector("thead").offsetHeight, end: top + table.clientHeight };
  },
  scrolling: (table) => [...table.querySelectorAll("tbody tr:not(.pinned-row)")],
  pinned: (table) => table.querySelector(".pinned-row"),
  pin: (_, cell) => cell.parentElement.classList.add("pinned-row"),
};

const COLUMNS = {
  extent(element) {
    const { left, right } = element.getBoundingClientRect();
    return { start: left, end: right };
  },
  view(table) {
    const { left } = table.getBoundingClientRect();
    return { start: left + table.querySelector("[scope=col]").offsetWidth, end: left + table.clientWidth };
  },
  scrolling: (table) => [...table.querySelectorAll("[scope=col]:not(:first-child, .pinned-column)")],
  pinned: (table) => table.querySelector("thead .pinned-column"),
  pin: (table, cell) => markOnly(table, "pinned-column", columnOf(table, cell)),
};

const sizeOf = ({ start, end }) => end - start;
const contains = (outer, inner) => inner.start >= outer.start - 1 && inner.end <= outer.end + 1;

function columnOf(table, cell) {
  return [...table.querySelectorAll("tr:not(.groups)")].map((row) => row.cells[cell.cellIndex]);
}

/**
 * Brings `first`, a cell or a row, into view, and the cell `second` too. Either may be missing.
 * If they are too far apart, the row and the column of the second are pinned to the edges of the box.
 */
export function revealCells(table, first, second) {
  markOnly(table, "pinned-row", []);
  markOnly(table, "pinned-column", []);
  table.style.setProperty("--head-height", `${table.querySelector("thead").offsetHeight}px`);
  table.style.setProperty("--head-width", `${table.querySelector("[scope=col]").offsetWidth}px`);
  if (first?.matches("tr")) {
    table.scrollTop += planScroll(table, ROWS, first, first);
  } else if (first) {
    table.scrollTop += planScroll(table, ROWS, first, second ?? first);
    table.scrollLeft += planScroll(table, COLUMNS, first, second ?? first);
  }
  table.style.setProperty("--pinned-width", `${COLUMNS.pinned(table)?.offsetWidth ?? 0}px`);
  hideCutCells(table);
}

/** Pins the second cell if that is necessary, and returns how far to scroll along an axis. */
function planScroll(table, axis, first, second) {
  const view = axis.view(table);
  const [a, b] = [axis.extent(first), axis.extent(second)];
  let wanted = { start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) };
  if (sizeOf(wanted) > sizeOf(view)) {
    if (sizeOf(a) + sizeOf(b) <= sizeOf(view)) {
      axis.pin(table, second);
      const pinnedSize = sizeOf(axis.extent(second));
      if (b.start < a.start) {
        view.start += pinnedSize;
      } else {
        view.end -= pinnedSize;
      }
    }
    wanted = axis.extent(first);
  }
  const boundaries = axis.scrolling(table).map((line) => axis.extent(line).start);
  return distanceToBoundary(view, wanted, boundaries);
}

/** The view should begin where a cell begins. It stays near its place if it can, and otherwise centres `wanted`. */
function distanceToBoundary(view, wanted, boundaries) {
  const ideal = contains(view, wanted) ? view.start : (wanted.start + wanted.end - sizeOf(view)) / 2;
  let best = wanted.start;
  for (const start of boundaries) {
    const showsWanted = contains({ start, end: start + sizeOf(view) }, wanted);
    if (showsWanted && Math.abs(start - ideal) < Math.abs(best - ideal)) best = start;
  }
  return Math.round(best - view.start);
}

export function hideCutCells(table) {
  const rows = cutAmong(table, ROWS, ROWS.scrolling(table));
  const headings = cutAmong(table, COLUMNS, COLUMNS.scrolling(table));
  const groupNames = cutAmong(table, COLUMNS, [...table.querySelectorAll(".groups span")]);
  markOnly(table, "cut", [...rows, ...groupNames, ...headings.flatMap((heading) => columnOf(table, heading))]);
}

/** Returns the elements that cross an edge. One that is larger than the view is kept, as it could never be read. */
function cutAmong(table, axis, elements) {
  const view = axis.view(table);
  const edges = [view.start, view.end];
  const pinned = axis.pinned(table);
  if (pinned) edges.push(...Object.values(axis.extent(pinned)));
  return elements.filter((element) => {
    const { start, end } = axis.extent(element);
    return end - start <= sizeOf(view) && edges.some((edge) => start + SLACK < edge && edge < end - SLACK);
  });
}
