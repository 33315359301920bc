// Draws the stack and the input as tapes, which are rows of chips. See app/tabs/parse/tapes.py.

import { element } from "./dom.js";
import { keepFitted } from "./tape-fit.js";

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
  for (const entry of entries) {
    measureTape(entry);
  }
  return entries;
}

/** Gives each entry of a tape its `length`, which counts it and those that follow. Tapes share their ends. */
function measureTape(first) {
  const unmeasured = [];
  for (let entry = first; entry && !entry.length; entry = entry.next) {
    unmeasured.push(entry);
  }
  for (const entry of unmeasured.reverse()) {
    entry.length = 1 + (entry.next?.length ?? 0);
  }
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
    // A crowded stack may shorten the name.
    symbol.title = label;
    chip.append(symbol);
  }
  if (state !== null) {
    const stateName = element("small", "state", caption);
    stateName.dataset.state = state;
    stateName.title = `State ${caption}`;
    chip.append(stateName);
  } else if (caption) {
    chip.append(element("small", "", caption));
  }
  return chip;
}

/** Draws the input with its front on the left. The first `needed` chips stay visible. Returns the chips. */
export function drawInput(list, front, needed = 1) {
  const chips = entriesFrom(front, MOST_CHIPS).map(createChip);
  const counter = element("li", "hidden-entries");
  list.replaceChildren(...chips, counter);
  keepFitted(list, { chips, needed: Math.max(1, needed), counter, length: front.length });
  return chips;
}

/**
 * Draws the stack with its top on the right. Returns the chips from the top down.
 * The top `needed` chips stay visible. If `emptyHandleDepth` is given, an ε is drawn below that many chips.
 */
export function drawStack(list, top, needed = 1, emptyHandleDepth = null) {
  const chips = entriesFrom(top, MOST_CHIPS).map(createChip);
  const counter = element("li", "hidden-entries");
  list.replaceChildren(counter, ...[...chips].reverse());
  if (emptyHandleDepth !== null) chips[emptyHandleDepth]?.after(createEmptyHandle());
  keepFitted(list, { chips, needed, counter, length: top.length });
  return chips;
}

function createEmptyHandle() {
  const handle = element("li", "empty-handle lit", "ε");
  handle.title = "The handle is empty";
  return handle;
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
