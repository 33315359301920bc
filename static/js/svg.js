// Small helpers for drawings.

export function svgElement(tag, attributes, text = "") {
  const created = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    created.setAttribute(name, value);
  }
  created.textContent = text;
  return created;
}

export function clamp(value, lowest, highest) {
  return Math.min(Math.max(value, lowest), highest);
}

/** Returns where the box of a state is in its drawing. This reads attributes, which is quicker than measuring. */
export function frameOf(box) {
  const { e: x, f: y } = box.transform.baseVal.getItem(0).matrix;
  const frame = box.querySelector(".frame");
  return new DOMRect(x, y, frame.width.baseVal.value, frame.height.baseVal.value);
}
