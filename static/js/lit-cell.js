// Highlights the cell of the parse table that the parser looks at, with the headings of its row and column.

import { markOnly, reveal } from "./dom.js";

/** Returns a function that highlights a cell of the player's table, in the colour of an action. */
export function cellLighter(player) {
  const table = player.querySelector(".parse-table");
  const headings = new Map();
  for (const heading of table.querySelectorAll("[data-column]")) {
    headings.set(heading.dataset.column, heading);
  }

  return function lightCell(state, column, action) {
    // A large table is shown only in part, and text that is not a token has no column.
    const row = table.querySelector(`[data-row="${state}"]`);
    const heading = headings.get(column);
    const cell = row?.cells[heading?.cellIndex];
    player.dataset.action = action;
    markOnly(table, "lit", [row?.cells[0], heading, cell]);
    reveal(table, cell ?? row);
  };
}
