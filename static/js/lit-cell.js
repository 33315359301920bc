// Highlights the cells of the parse table that the parser looks at, with the headings of their rows and columns.

import { markOnly, reveal } from "./dom.js";

/**
 * Returns a function that highlights a cell of the player's table, in the colour of an action.
 * If that function is given `gotoCell`, which has a `state` and a `column`, it highlights that cell too.
 */
export function cellLighter(player) {
  const table = player.querySelector(".parse-table");
  const headings = new Map();
  for (const heading of table.querySelectorAll("[data-column]")) {
    headings.set(heading.dataset.column, heading);
  }

  function find(state, column) {
    // A large table is shown only in part, and text that is not a token has no column.
    const row = table.querySelector(`[data-row="${state}"]`);
    const heading = headings.get(column);
    return { row, heading, cell: row?.cells[heading?.cellIndex] };
  }

  let litCells = null;

  function revealLitCells() {
    markOnly(table, "pinned-row", []);
    markOnly(table, "pinned-column", []);
    const [first, second] = litCells ?? [];
    if (first?.cell && second.cell) {
      revealBoth(table, first.cell, second.cell);
    } else {
      reveal(table, first?.cell ?? first?.row);
    }
  }

  /** A cell that the user has just asked about keeps its place until the player moves. */
  const isAskedAbout = () => table.querySelector(".asked") !== null;
  new ResizeObserver(() => {
    if (!isAskedAbout()) revealLitCells();
  }).observe(table);

  return function lightCell(state, column, action, gotoCell = null) {
    const first = find(state, column);
    const second = find(gotoCell?.state, gotoCell?.column);
    player.dataset.action = action;
    markOnly(table, "lit", [first.row?.cells[0], first.heading, first.cell]);
    markOnly(table, "lit-goto", [second.row?.cells[0], second.heading, second.cell]);
    const hasMoved = litCells !== null && litCells[0].cell !== first.cell;
    litCells = [first, second];
    if (hasMoved || !isAskedAbout()) revealLitCells();
  };
}

/** If the cells are too far apart, the row and the column of the second are pinned to the edges of the box. */
function revealBoth(table, first, second) {
  const headHeight = table.querySelector("thead").offsetHeight;
  const headWidth = table.querySelector("tbody th").offsetWidth;
  const box = table.getBoundingClientRect();
  const [a, b] = [first.getBoundingClientRect(), second.getBoundingClientRect()];

  const down = planScroll([box.top + headHeight, box.top + table.clientHeight], [a.top, a.bottom], [b.top, b.bottom]);
  const across = planScroll([box.left + headWidth, box.left + table.clientWidth], [a.left, a.right], [b.left, b.right]);
  table.scrollBy(across.distance, down.distance);
  table.style.setProperty("--head-height", `${headHeight}px`);
  if (down.mustPin) second.parentElement.classList.add("pinned-row");
  if (across.mustPin) {
    for (const row of table.querySelectorAll("tr:not(.groups)")) {
      row.cells[second.cellIndex].classList.add("pinned-column");
    }
  }
}

/** Says how far to scroll along one axis. The visible part and the two cells are each given as `[start, end]`. */
function planScroll([start, end], first, second) {
  const from = Math.min(first[0], second[0]);
  const to = Math.max(first[1], second[1]);
  if (from >= start - 1 && to <= end + 1) return { distance: 0, mustPin: false };
  if (to - from <= end - start) return { distance: (from + to - start - end) / 2, mustPin: false };

  // The first cell is centred in the room that the pinned one leaves.
  const size = second[1] - second[0];
  const middle = (start + end + (second[0] < first[0] ? size : -size)) / 2;
  return { distance: (first[0] + first[1]) / 2 - middle, mustPin: true };
}
