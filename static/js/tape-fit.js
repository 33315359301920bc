// A tape can be wider than its box. The chips at its far end are then hidden, and a counter says how many.
// The chips that a step uses are never hidden.

/** Names are shortened to each of these lengths in turn. Shorter ones could not be recognised. */
const NAME_LENGTHS = [16, 13, 11, 9];

/** For each list, this has what was last drawn in it. */
const tapes = new WeakMap();
const observedRows = new WeakSet();

/**
 * Fits a tape to its list, now and whenever the row of tapes is resized. The tape has its `chips` from the end that
 * must stay visible, the number of them that are `needed`, its `counter`, and its `length`, which also counts the
 * entries that have no chip.
 */
export function keepFitted(list, tape) {
  const row = list.closest(".tapes") ?? list.parentElement;
  if (!observedRows.has(row)) new ResizeObserver(() => fitRow(row)).observe(row);
  observedRows.add(row);
  tapes.set(list, tape);
  fitRow(row);
}

function fitRow(row) {
  const stack = row.querySelector("[data-stack]");
  const input = row.querySelector("[data-input]");
  row.classList.remove("with-short-input");
  if (tapes.has(stack) && !fit(stack)) {
    if (canLendRoom(row, stack, input)) {
      row.classList.add("with-short-input");
      input.className = "crowded";
      showOnly(input, tapes.get(input).needed);
      if (!fit(stack)) squeeze(stack);
      return;
    }
    squeeze(stack);
  }
  if (tapes.has(input)) fit(input);
}

/** A right stack keeps its room, and so does an input that has a line of its own. */
function canLendRoom(row, stack, input) {
  const isBeside = input.getBoundingClientRect().left > stack.getBoundingClientRect().right;
  return tapes.has(input) && isBeside && !row.matches(".facing");
}

/** Shows as many chips as there is room for. Returns whether the needed ones fit. */
function fit(list) {
  list.className = "";
  showOnly(list, Infinity);
  if (excessWidth(list) <= 0) return true;
  list.className = "crowded";
  if (excessWidth(list) <= 0) return true;

  const { chips, needed, counter, length } = tapes.get(list);
  // The counter is measured with the largest number that it can show.
  showCount(counter, length);
  let excess = excessWidth(list);
  const widths = chips.map((chip) => widthWithGap(chip, list));
  let shown = chips.length;
  while (excess > 0 && shown > needed) {
    shown -= 1;
    excess -= widths[shown];
  }
  showOnly(list, shown);
  return excessWidth(list) <= 0;
}

/** Makes the needed chips fit. Wrapping comes last, because it moves the panels below. */
function squeeze(list) {
  list.className = "crowded tight";
  if (excessWidth(list) <= 0) return;
  list.className = "crowded tight shortened";
  for (const nameLength of NAME_LENGTHS) {
    list.style.setProperty("--name-length", nameLength);
    if (excessWidth(list) <= 0) return;
  }
  list.className = "crowded tight wrapped";
}

function showOnly(list, count) {
  const { chips, counter, length } = tapes.get(list);
  for (const [index, chip] of chips.entries()) {
    chip.hidden = index >= count;
  }
  showCount(counter, length - Math.min(count, chips.length));
}

function showCount(counter, count) {
  counter.hidden = count === 0;
  counter.textContent = `${count.toLocaleString("en")} more`;
}

/** A stack overflows to the left, which `scrollWidth` does not count. */
function excessWidth(list) {
  let width = 0;
  for (const item of list.querySelectorAll("li:not([hidden], .travelling)")) {
    width += widthWithGap(item, list);
  }
  return width - list.clientWidth;
}

function widthWithGap(item, list) {
  return item.getBoundingClientRect().width + Number.parseFloat(getComputedStyle(list).columnGap);
}
