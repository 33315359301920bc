// Small helpers that the other modules share.

export function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

/** Gives `className` to just these elements among those under `root`. */
export function markOnly(root, className, elements) {
  const wanted = new Set(elements.filter(Boolean));
  for (const old of root.querySelectorAll(`.${className}`)) {
    if (!wanted.has(old)) old.classList.remove(className);
  }
  for (const chosen of wanted) chosen.classList.add(className);
}

/** Scrolls `box` alone, never the page, until `target` is in sight and clear of any sticky heads. */
export function reveal(box, target) {
  if (!box || !target) return;
  const outer = box.getBoundingClientRect();
  const inner = target.getBoundingClientRect();
  const top = outer.top + (box.querySelector("thead")?.offsetHeight ?? 0);
  const left = outer.left + (box.querySelector("tbody th")?.offsetWidth ?? 0);
  const bottom = outer.top + box.clientHeight;
  const right = outer.left + box.clientWidth;
  if (inner.top < top || inner.bottom > bottom) {
    box.scrollTop += inner.top - top - Math.max(0, (bottom - top - inner.height) / 2);
  }
  if (!target.matches("tr") && (inner.left < left || inner.right > right)) {
    box.scrollLeft += inner.left - left - Math.max(0, (right - left - inner.width) / 2);
  }
}

/** Tells screen readers. */
export function announce(text) {
  document.getElementById("announcer").textContent = text;
}

/** Whether a click asks for a new tab or window, which is the browser's business. */
export function isModified(event) {
  return event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
}
