// The other modules share these small helpers.

export function element(tag, className, text = "") {
  const created = document.createElement(tag);
  created.className = className;
  created.textContent = text;
  return created;
}

/** Gives `className` to `elements`, and takes it from all others under `root`. Missing elements are skipped. */
export function markOnly(root, className, elements) {
  const wanted = new Set(elements.filter(Boolean));
  for (const marked of root.querySelectorAll(`.${className}`)) {
    if (!wanted.has(marked)) marked.classList.remove(className);
  }
  for (const chosen of wanted) {
    chosen.classList.add(className);
  }
}

/** Scrolls `box`, but never the page, until `target` is visible and is not covered by a sticky heading. */
export function reveal(box, target) {
  if (!box || !target) return;
  const outer = box.getBoundingClientRect();
  const inner = target.getBoundingClientRect();
  const top = outer.top + (box.querySelector("thead")?.offsetHeight ?? 0);
  const left = outer.left + (box.querySelector("tbody th")?.offsetWidth ?? 0);
  const bottom = outer.top + box.clientHeight;
  const right = outer.left + box.clientWidth;
  if (inner.top < top || inner.bottom > bottom) {
    box.scrollTop += inner.top - centredStart(top, bottom, inner.height);
  }
  // A row is as wide as its table, so it is never a reason to scroll sideways.
  if (!target.matches("tr") && (inner.left < left || inner.right > right)) {
    box.scrollLeft += inner.left - centredStart(left, right, inner.width);
  }
}

/** Returns where something of this size begins if it is centred between `start` and `end`, or `start` if too large. */
function centredStart(start, end, size) {
  return start + Math.max(0, (end - start - size) / 2);
}

/** Makes screen readers read out a text. */
export function announce(text) {
  document.getElementById("announcer").textContent = text;
}

/** Returns whether an event has a modifier key or another mouse button. Such events are left to the browser. */
export function isModified(event) {
  return Boolean(event.button) || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
}
