// Draws the stack and the input as tapes, which are rows of chips. See app/tabs/parse/tapes.py.

import { element } from "./dom.js";

const MOST_CHIPS = 40;
const TRAVEL_MILLISECONDS = 520;

/** The server leaves out the fields that have these values. */
const CHIP_DEFAULTS = { label: "", kind: "terminal", caption: "", state: null };

/** Returns the entries of all tapes. Each has the fields of its chip, and `next` is the entry that follows. */
export function readEntries(tapes) {
  const entries = tapes.entries.map((record) => ({ ...CHIP_DEFAULTS, ...tapes.chips[record.chip], next: null }));
  for (const [index, record] of tapes.entries.entries()) {
    if (record.next !== undefined) entries[index].next = entries[record.next];
  }
  return entries;
}

/** Returns `first` and the entries that follow it, but at most `limit` of them. */
export function entriesFrom(first, limit) {
  const entries = [];
  for (let entry = first; entry && entries.length < limit; entry = entry.next) {
    entries.push(entry);
  }
  return entries;
}

function createChip({ label, kind, caption, state }) {
  const chip = element("li", `chip of-${kind}`);
  if (label) {
    const symbol = element("span", kind, label);
    symbol.dataset.symbol = label;
    chip.append(symbol);
  }
  if (state !== null) {
    const stateName = element("small", "state", caption);
    stateName.dataset.state = state;
    chip.append(stateName);
  } else if (caption) {
    chip.append(element("small", "", caption));
  }
  return chip;
}

/** Returns the chips of a tape from its first entry on, and an ellipsis in a list of its own if the tape is longer. */
function createChips(first) {
  const entries = entriesFrom(first, MOST_CHIPS);
  const isCutOff = Boolean(entries.at(-1)?.next);
  return { chips: entries.map(createChip), ellipsis: isCutOff ? [element("li", "chip of-more", "…")] : [] };
}

/** Draws the input with its front on the left. Returns the chips from the front on. */
export function drawInput(list, front) {
  const { chips, ellipsis } = createChips(front);
  list.replaceChildren(...chips, ...ellipsis);
  return chips;
}

/** Draws the stack with its top on the right. Returns the chips from the top down. */
export function drawStack(list, top) {
  const { chips, ellipsis } = createChips(top);
  list.replaceChildren(...ellipsis, ...[...chips].reverse());
  return chips;
}

/** Moves a chip to its place from `origin`, a rectangle. A copy travels, because the list would clip the chip. */
export async function travel(chip, origin, tempo) {
  const destination = chip.getBoundingClientRect();
  const copy = chip.cloneNode(true);
  copy.classList.add("travelling");
  copy.style.left = `${destination.left}px`;
  copy.style.top = `${destination.top}px`;
  chip.after(copy);
  chip.style.visibility = "hidden";
  const startOffset = `${origin.left - destination.left}px ${origin.top - destination.top}px`;
  try {
    await tempo.move(copy, { translate: [startOffset, "0 0"] }, TRAVEL_MILLISECONDS);
  } finally {
    copy.remove();
    chip.style.visibility = "";
  }
}
