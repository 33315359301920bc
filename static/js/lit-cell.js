// Highlights the cells of the parse table that the parser looks at, with the headings of their rows and columns.

import { markOnly } from "./dom.js";
import { hideCutCells, revealCells } from "./table-view.js";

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
    const [first, second] = litCells ?? [];
    revealCells(table, first?.cell ?? first?.row, second?.cell);
  }

  /** A cell that the user has just asked about keeps its place until the player moves. */
  const isAskedAbout = () => table.querySelector(".asked") !== null;
  new ResizeObserver(() => {
    if (isAskedAbout()) {
      hideCutCells(table);
    } else {
      revealLitCells();
    }
  }).observe(table);
  table.addEventListener("scroll", () => hideCutCells(table));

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
