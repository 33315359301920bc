// Lets the user pan and zoom a drawing, and keeps it fitted to its box until the user does.

import { Overview } from "./overview.js";
import { clamp } from "./svg.js";
import { typeScale, ZoomableDrawing } from "./zoomable.js";

const ZOOM_FACTOR = 1.25;
// Turning the wheel by this many pixels zooms as much as one click on a button.
const WHEEL_PIXELS_PER_ZOOM = 40;
// If the mouse moves fewer pixels than this, the user is clicking and not dragging.
const SHORTEST_DRAG = 4;

const COMMAND_OF_KEY = { "+": "in", "=": "in", "-": "out", 0: "fit" };

/** This has the `Viewport` of each element `.viewport` that has been mounted. */
const viewports = new WeakMap();

/** Returns the viewport that an element is in. It is mounted when it is first asked for. */
export function viewportOf(inner) {
  const element = inner.closest(".viewport");
  if (!viewports.has(element)) viewports.set(element, new Viewport(element));
  return viewports.get(element);
}

/** Fits a drawing again after it has changed its shape, and forgets how the user had zoomed it. */
export function refit(svg) {
  const viewport = viewportOf(svg);
  viewport.zoom = "readable";
  viewport.fit();
}

class Viewport {
  /** The scale follows the size of the box while this is "readable" or "whole", but not when it is "chosen". */
  zoom = "readable";
  /** These groups of elements are kept in view when the box changes its size. See `follow`. */
  followed = [];
  /** This turns the readable scale into the one that is used. See `adjustScale`. */
  adjusted = (scale) => scale;

  constructor(element) {
    this.element = element;
    this.canvas = element.querySelector(".canvas");
    this.drawing = new ZoomableDrawing(this.canvas);
    this.overview = "withOverview" in element.dataset ? new Overview(element, this.drawing) : null;
    this.listen();
    this.fit();
  }

  listen() {
    this.element.addEventListener("click", (event) => {
      const button = event.target.closest("[data-zoom]");
      if (button) this.runCommand(button.dataset.zoom);
    });
    this.canvas.addEventListener("keydown", (event) => {
      const name = COMMAND_OF_KEY[event.key];
      if (name && !event.ctrlKey && !event.metaKey) this.runCommand(name);
    });
    this.canvas.addEventListener("wheel", (event) => this.zoomByWheel(event), { passive: false });
    enableDragging(this.canvas);
    // Once the user moves the view, it must not jump back.
    for (const type of ["pointerdown", "wheel", "keydown"]) {
      this.element.addEventListener(type, () => this.follow(), { capture: true, passive: true });
    }
    new ResizeObserver(() => requestAnimationFrame(() => this.fitIfResized())).observe(this.element);
  }

  runCommand(name) {
    if (name === "fit") {
      this.zoom = "whole";
      this.fit();
    } else {
      this.zoomBy(name === "in" ? ZOOM_FACTOR : 1 / ZOOM_FACTOR);
    }
  }

  // A pinch on a touchpad arrives as Ctrl with the wheel. The wheel alone scrolls.
  zoomByWheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const box = this.canvas.getBoundingClientRect();
    const clicks = clamp(-event.deltaY / WHEEL_PIXELS_PER_ZOOM, -1, 1);
    this.zoomBy(ZOOM_FACTOR ** clicks, event.clientX - box.left, event.clientY - box.top);
  }

  zoomBy(factor, x, y) {
    this.zoom = "chosen";
    this.drawing.zoomBy(factor, x, y);
    this.overview?.update();
  }

  get boxSize() {
    return `${this.element.offsetWidth} × ${this.element.offsetHeight}`;
  }

  fitIfResized() {
    if (this.boxSize !== this.fittedSize) this.fit();
  }

  fit() {
    // A viewport that is hidden has no size. It is fitted when it is shown.
    if (this.canvas.offsetWidth > 0) {
      const width = this.canvas.offsetWidth;
      this.scaleToBox();
      // A drawing that grows can give the page a scroll bar, which takes some of the drawing's own width.
      if (this.canvas.offsetWidth < width) this.scaleToBox();
      this.revealFollowed();
    }
    this.fittedSize = this.boxSize;
  }

  scaleToBox() {
    if (this.zoom === "whole") this.drawing.zoomTo(this.drawing.wholeScale);
    if (this.zoom === "readable") this.drawing.zoomTo(this.adjusted(this.readableScale));
  }

  /** This scale shows the whole drawing, unless it would then be too small to read. */
  get readableScale() {
    const { least, partScale = least } = this.element.dataset;
    const { wholeScale } = this.drawing;
    // When presenting, seeing all of a drawing is worth type that has grown less than the rest.
    if (wholeScale >= Number(least) * Math.sqrt(typeScale())) return wholeScale;
    return Math.max(wholeScale, Number(partScale) * typeScale());
  }

  /** Lets a function correct the readable scale from now on. A scale that the user has chosen stays. */
  adjustScale(adjusted) {
    this.adjusted = adjusted;
    if (this.zoom === "readable" && adjusted(this.readableScale) !== this.drawing.scale) this.fit();
  }

  /** Brings a group of elements into view: the first of these groups for which there is room, or else the last. */
  follow(...groups) {
    this.followed = groups.map((group) => group.filter(Boolean)).filter((group) => group.length > 0);
    this.fitIfResized();
    this.revealFollowed();
  }

  revealFollowed() {
    const group = this.followed.find((elements) => this.drawing.hasRoomFor(elements)) ?? this.followed.at(-1);
    if (group) this.drawing.reveal(group);
    this.overview?.update();
    this.overview?.keepClearOf(group ?? []);
  }

  /** This describes what the user is looking at, so that a new copy of the drawing can show the same. */
  get view() {
    return { zoom: this.zoom, scale: this.drawing.scale, left: this.canvas.scrollLeft, top: this.canvas.scrollTop };
  }

  set view({ zoom, scale, left, top }) {
    this.zoom = zoom;
    this.drawing.zoomTo(scale);
    this.fit();
    this.canvas.scrollTo(left, top);
    this.overview?.update();
  }
}

/** Lets the mouse drag the drawing. Touch already scrolls it. */
function enableDragging(canvas) {
  let start = null;

  canvas.addEventListener("dragstart", (event) => event.preventDefault());
  canvas.addEventListener("pointerdown", (event) => {
    const isMainMouseButton = event.pointerType === "mouse" && event.button === 0;
    if (!isMainMouseButton || isOnScrollBar(canvas, event)) return;
    start = { x: event.clientX, y: event.clientY, left: canvas.scrollLeft, top: canvas.scrollTop };
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!start || event.buttons === 0) return;
    const across = event.clientX - start.x;
    const down = event.clientY - start.y;
    if (Math.hypot(across, down) < SHORTEST_DRAG && !canvas.matches(".dragged")) return;
    // Once the canvas has captured the pointer, releasing it does not click the box beneath it.
    canvas.setPointerCapture(event.pointerId);
    canvas.classList.add("dragged");
    canvas.scrollTo(start.left - across, start.top - down);
  });
  canvas.addEventListener("pointerup", () => {
    start = null;
    canvas.classList.remove("dragged");
  });
}

function isOnScrollBar(canvas, event) {
  return event.target === canvas && (event.offsetX > canvas.clientWidth || event.offsetY > canvas.clientHeight);
}
