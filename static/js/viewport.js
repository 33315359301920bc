// Lets the user pan and zoom a drawing. The drawing is resized inside a box that scrolls, so scroll bars, keys and
// touch all work as usual.

const ZOOM_FACTOR = 1.25;
const SMALLEST_SCALE = 0.05;
const LARGEST_SCALE = 4;
const LARGEST_FITTED_SCALE = 1.3;
// Seeing all of a drawing is worth somewhat smaller type than a page otherwise allows.
const SMALLEST_SCALE_IF_WHOLE = 0.52;
const USUAL_FONT_SIZE = 16;
// Turning the wheel by this many pixels zooms as much as one click on a button.
const WHEEL_PIXELS_PER_ZOOM = 40;
// If the mouse moves fewer pixels than this, the user is clicking and not dragging.
const SHORTEST_DRAG = 4;

const COMMAND_OF_KEY = { "+": "in", "=": "in", "-": "out", 0: "fit" };

/** Connects the buttons, keys, wheel and mouse of a viewport, and fits its drawing. */
export function mountViewport(viewport) {
  const canvas = viewport.querySelector(".canvas");
  const drawing = new ZoomableDrawing(canvas);
  let hasUserZoomed = false;

  function runCommand(name) {
    hasUserZoomed = true;
    if (name === "in") drawing.zoomBy(ZOOM_FACTOR);
    else if (name === "out") drawing.zoomBy(1 / ZOOM_FACTOR);
    else drawing.fit(0);
  }

  // A pinch on a touchpad arrives as Ctrl with the wheel. The wheel alone scrolls.
  function zoomByWheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    hasUserZoomed = true;
    const box = canvas.getBoundingClientRect();
    const clicks = clamp(-event.deltaY / WHEEL_PIXELS_PER_ZOOM, -1, 1);
    drawing.zoomBy(ZOOM_FACTOR ** clicks, event.clientX - box.left, event.clientY - box.top);
  }

  // Until the user zooms, the drawing follows the size of the viewport, but stays large enough to read.
  function fitReadably() {
    if (!hasUserZoomed) drawing.fit(Number(viewport.dataset.least));
  }

  viewport.addEventListener("click", (event) => {
    const button = event.target.closest("[data-zoom]");
    if (button) runCommand(button.dataset.zoom);
  });
  canvas.addEventListener("keydown", (event) => {
    const name = COMMAND_OF_KEY[event.key];
    if (name && !event.ctrlKey && !event.metaKey) runCommand(name);
  });
  canvas.addEventListener("wheel", zoomByWheel, { passive: false });
  enableDragging(canvas);

  fitReadably();
  new ResizeObserver(() => requestAnimationFrame(fitReadably)).observe(viewport);
}

/** The SVG inside a scrolling canvas, at some scale. */
class ZoomableDrawing {
  constructor(canvas) {
    this.canvas = canvas;
    this.svg = canvas.querySelector("svg");
    this.width = this.svg.viewBox.baseVal.width;
    this.height = this.svg.viewBox.baseVal.height;
    this.scale = 1;
  }

  /** Zooms around the point (x, y) of the canvas, which is its centre unless given. */
  zoomBy(factor, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2) {
    this.zoomTo(this.scale * factor, x, y);
  }

  /** Sets the scale, and scrolls so that whatever is at the point (x, y) of the canvas stays there. */
  zoomTo(wantedScale, x, y) {
    const scale = clamp(wantedScale, SMALLEST_SCALE, LARGEST_SCALE);
    const factor = scale / this.scale;
    const left = (this.canvas.scrollLeft + x) * factor - x;
    const top = (this.canvas.scrollTop + y) * factor - y;
    this.scale = scale;
    this.svg.setAttribute("width", Math.floor(this.width * scale));
    this.svg.setAttribute("height", Math.floor(this.height * scale));
    this.canvas.scrollTo(left, top);
  }

  /** Shows the whole drawing. If it would then be too small to read, shows a part of it at `readableScale`. */
  fit(readableScale) {
    // Drawings grow with the type, which is larger when presenting.
    const typeScale = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / USUAL_FONT_SIZE;
    const wholeScale = Math.min(
      this.canvas.offsetWidth / this.width,
      availableHeight(this.canvas) / this.height,
      LARGEST_FITTED_SCALE * typeScale,
    );
    const isReadable = wholeScale > Math.min(readableScale, SMALLEST_SCALE_IF_WHOLE) * typeScale;
    const scale = isReadable ? wholeScale : readableScale * typeScale;
    this.zoomTo(scale, 0, 0);
  }
}

/** Returns the height to which a canvas may grow, or else the height that it has. */
function availableHeight(canvas) {
  const { maxHeight } = getComputedStyle(canvas);
  if (maxHeight.endsWith("px")) return Number.parseFloat(maxHeight);
  return canvas.offsetHeight;
}

function clamp(value, lowest, highest) {
  return Math.min(Math.max(value, lowest), highest);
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
