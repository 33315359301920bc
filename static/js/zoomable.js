// The geometry of a drawing that is zoomed. It is resized inside a box that scrolls, so scroll bars, keys and
// touch all work as usual.

import { clamp } from "./svg.js";

const LARGEST_SCALE = 4;
const LARGEST_FITTED_SCALE = 1.3;
const DISTANT_SCALE = 0.45;
const USUAL_FONT_SIZE = 16;
/** Something that is brought into view keeps this many pixels between itself and the edge, if there is room. */
const BREATHING_SPACE = 24;

/** Drawings grow with the type, which is larger when presenting. */
export function typeScale() {
  return Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / USUAL_FONT_SIZE;
}

/** Returns the size to which a drawing in this canvas is fitted. A canvas may be free to grow to some height. */
export function roomIn(canvas) {
  const { maxHeight } = getComputedStyle(canvas);
  const box = canvas.getBoundingClientRect();
  const height = maxHeight.endsWith("px") ? Number.parseFloat(maxHeight) : box.height;
  // A fraction of a pixel too much would bring scroll bars.
  return { width: Math.floor(box.width), height: Math.floor(height) };
}

/** The SVG inside a scrolling canvas, at some scale. */
export class ZoomableDrawing {
  constructor(canvas) {
    this.canvas = canvas;
    this.svg = canvas.querySelector("svg");
    this.scale = 1;
  }

  /** This is read afresh each time, because a drawing may change its shape. */
  get naturalSize() {
    return this.svg.viewBox.baseVal;
  }

  /** At this scale, the whole drawing is in view. */
  get wholeScale() {
    const room = roomIn(this.canvas);
    const { width, height } = this.naturalSize;
    return Math.min(room.width / width, room.height / height, LARGEST_FITTED_SCALE * typeScale());
  }

  /** Zooms around the point (x, y) of the canvas, which is its centre unless given. */
  zoomBy(factor, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2) {
    const smallest = Math.min(this.wholeScale / 2, this.scale);
    this.zoomTo(clamp(this.scale * factor, smallest, LARGEST_SCALE * typeScale()), x, y);
  }

  /** Sets the scale, and scrolls so that whatever is at the point (x, y) of the canvas stays there. */
  zoomTo(scale, x = 0, y = 0) {
    const before = this.svg.getBoundingClientRect();
    const origin = this.canvas.getBoundingClientRect();
    const factor = scale / this.scale;
    const left = (origin.left + x - before.left) * factor - x;
    const top = (origin.top + y - before.top) * factor - y;
    this.scale = scale;
    this.svg.classList.toggle("distant", scale < DISTANT_SCALE);
    this.svg.setAttribute("width", Math.floor(this.naturalSize.width * scale));
    this.svg.setAttribute("height", Math.floor(this.naturalSize.height * scale));
    this.canvas.scrollTo(left, top);
  }

  /** Tells whether these elements of the drawing can all be in view at once. */
  hasRoomFor(elements) {
    const { width, height } = boundsOf(elements);
    return width <= this.canvas.clientWidth && height <= this.canvas.clientHeight;
  }

  /** Scrolls the canvas, but never the page, until these elements are in view. */
  reveal(elements) {
    const inner = boundsOf(elements);
    const outer = this.canvas.getBoundingClientRect();
    this.canvas.scrollBy(
      distanceToScroll(inner.left - outer.left, inner.width, this.canvas.clientWidth),
      distanceToScroll(inner.top - outer.top, inner.height, this.canvas.clientHeight),
    );
  }
}

/** Returns the smallest rectangle on the screen that contains all the elements. */
function boundsOf(elements) {
  const boxes = elements.map((element) => element.getBoundingClientRect());
  const left = Math.min(...boxes.map((box) => box.left));
  const top = Math.min(...boxes.map((box) => box.top));
  const right = Math.max(...boxes.map((box) => box.right));
  const bottom = Math.max(...boxes.map((box) => box.bottom));
  return new DOMRect(left, top, right - left, bottom - top);
}

/** Something stays where it is if it is well in view. Otherwise it is centred, or shown from its start if too large. */
function distanceToScroll(start, size, room) {
  const spare = Math.max(0, (room - size) / 2);
  const space = Math.min(spare, BREATHING_SPACE);
  const isInView = start >= space && start + size <= room - space;
  return isInView ? 0 : start - spare;
}
