// Lights the cell of the parse table that a player consults.

import { markOnly, reveal } from "./dom.js";

export function cellLighter(player) {
  const table = player.querySelector(".parse-table");
  const heads = new Map([...table.querySelectorAll("[data-column]")].map((head) => [head.dataset.column, head]));
  return (state, column, action) => {
    const row = table.querySelector(`[data-row="${state}"]`);
    const cell = row?.cells[heads.get(column)?.cellIndex];
    player.dataset.action = action;
    markOnly(table, "lit", [row?.cells[0], heads.get(column), cell]);
    reveal(table, cell ?? row);
  };
}
