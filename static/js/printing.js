// Paper does not scroll, so a table that is too wide for it is printed smaller.

const PAPER = 680;
const PRINTED = 0.86; // Of a table's width on the screen, at most: its type and padding are smaller in print.

export function startPrinting() {
  addEventListener("beforeprint", () => {
    for (const table of document.querySelectorAll("#work .sheet:has(.groups) table")) {
      table.style.setProperty("--to-fit", Math.min(1, PAPER / (PRINTED * table.offsetWidth)));
    }
  });
}
