// Paper does not scroll, so a table that is too wide for it is printed smaller.

const PAPER_WIDTH_PIXELS = 680;
/** Type and padding are smaller in print, so a table has at most this share of its width on the screen. */
const PRINTED_SHARE = 0.86;

function fitTablesToPaper() {
  for (const table of document.querySelectorAll("#work .sheet:has(.groups) table")) {
    const printedWidth = PRINTED_SHARE * table.offsetWidth;
    table.style.setProperty("--to-fit", Math.min(1, PAPER_WIDTH_PIXELS / printedWidth));
  }
}

export function startPrinting() {
  addEventListener("beforeprint", fitTablesToPaper);
}
