// A browser needs seconds to style and lay out the text of a thousand states, even if that text is hidden. So in a
// large diagram, the items and references of a box are taken out of the page unless the box is lit, or is near the
// part in view and large enough to be read.

import { frameOf } from "./svg.js";

const SMALLEST_READABLE_SCALE = 0.3;
/** A box is near if it is within this many pixels of the part in view. */
const REACH = 300;

/** This has the contents of each box of a large diagram, whether they are in the page or not. */
const contentsOf = new WeakMap();

/** Puts the contents of a box back, if they have been taken out. */
export function fill(box) {
  const contents = contentsOf.get(box);
  if (contents && !contents.isConnected) box.append(contents);
}

/** Call this before anything measures the diagram, because that would lay all of it out. */
export function showOnlyNearbyContents(svg) {
  const canvas = svg.parentElement;
  const boxes = [...svg.querySelectorAll("[data-box]")].map((box) => ({ box, frame: frameOf(box) }));
  for (const { box } of boxes) {
    contentsOf.set(box, box.querySelector(".interior"));
    contentsOf.get(box).remove();
  }

  function update() {
    const drawn = svg.getBoundingClientRect();
    const view = canvas.getBoundingClientRect();
    const scale = drawn.width / svg.viewBox.baseVal.width;
    const left = (view.left - drawn.left - REACH) / scale;
    const right = (view.right - drawn.left + REACH) / scale;
    const top = (view.top - drawn.top - REACH) / scale;
    const bottom = (view.bottom - drawn.top + REACH) / scale;
    for (const { box, frame } of boxes) {
      const isNear = frame.right > left && frame.left < right && frame.bottom > top && frame.top < bottom;
      if ((isNear && scale >= SMALLEST_READABLE_SCALE) || box.classList.contains("on-path")) {
        fill(box);
      } else {
        contentsOf.get(box).remove();
      }
    }
  }

  canvas.addEventListener("scroll", update, { passive: true });
  const observer = new ResizeObserver(update);
  observer.observe(svg);
  observer.observe(canvas);
}
