// A tape can be wider than its box. The chips at its far end are then hidden, and a counter says how many.

/** For each list, this has what was last drawn in it. */
const tapes = new WeakMap();

/**
 * Fits a tape to its list, now and whenever the list is resized. The tape has its `chips` from the end that must
 * stay visible, its `counter`, and its `length`, which also counts the entries that have no chip.
 */
export function keepFitted(list, tape) {
  if (!tapes.has(list)) new ResizeObserver(() => fit(list)).observe(list);
  tapes.set(list, tape);
  fit(list);
}

function fit(list) {
  const { chips, counter, length } = tapes.get(list);
  for (const chip of chips) {
    chip.hidden = false;
  }
  list.classList.remove("crowded");
  showCount(counter, length - chips.length);
  if (excessWidth(list) <= 0) return;
  list.classList.add("crowded");
  if (excessWidth(list) <= 0) return;

  // The counter is measured with the largest number that it can show.
  showCount(counter, length);
  let excess = excessWidth(list);
  const widths = chips.map((chip) => widthWithGap(chip, list));
  let shown = chips.length;
  while (excess > 0 && shown > 1) {
    shown -= 1;
    excess -= widths[shown];
    chips[shown].hidden = true;
  }
  showCount(counter, length - shown);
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
