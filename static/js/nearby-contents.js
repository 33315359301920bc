// A browser needs seconds to lay out the text of a thousand states. So in a large diagram, a box has its items and
// references only while it is near the part in view, and while they are large enough to be read.

import { frameOf } from "./svg.js";

const SMALLEST_READABLE_SCALE = 0.3;
/** A box is near if it is within this many pixels of the part in view. */
const REACH = 300;

/** Keeps the class `nearby` on the boxes whose contents the stylesheet should show. */
export function showOnlyNearbyContents(svg) {
  const canvas = svg.parentElement;
  const boxes = [...svg.querySelectorAll("[data-box]")].map((box) => ({ box, frame: frameOf(box) }));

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
      box.classList.toggle("nearby", isNear && scale >= SMALLEST_READABLE_SCALE);
    }
  }

  canvas.addEventListener("scroll", update, { passive: true });
  const observer = new ResizeObserver(update);
  observer.observe(svg);
  observer.observe(canvas);
}
