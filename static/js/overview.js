// A small map of a drawing that is larger than its canvas. It marks the part in view, and a click or a drag on
// it moves that part.

import { frameOf, svgElement } from "./svg.js";

/** The overview takes at most this share of the canvas's width, and this share of its height. */
const SHARE_OF_WIDTH = 0.2;
const SHARE_OF_HEIGHT = 0.36;
const LEAST_SIDE = 44;
/** A canvas that is lower than this shows so few boxes that the overview always covers one of them. */
const LOWEST_CANVAS = 240;
/** These are the states of an automaton, and the nodes of a stack graph, a forest and a tree. */
const BOX = ":is([data-box], .vertex, .symbol-node, .tree-node)";
/** Each of these kinds of box is painted in its own way, and a later kind covers an earlier one. */
const LAYERS = {
  boxes: BOX,
  conflicts: `${BOX}:is(.is-conflict, .marked, .packed)`,
  lit: `${BOX}:is(.on-path, .chosen, .lit)`,
};

export class Overview {
  constructor(viewport, drawing) {
    this.drawing = drawing;
    this.map = svgElement("svg", { class: "overview", "aria-hidden": "true", preserveAspectRatio: "none" });
    this.window = svgElement("rect", { class: "in-view" });
    this.layers = Object.keys(LAYERS).map((name) => svgElement("path", { class: name }));
    this.map.append(svgElement("title", {}, "Overview. Click or drag here to move."), ...this.layers, this.window);
    viewport.append(this.map);

    drawing.canvas.addEventListener("scroll", () => this.markPartInView(), { passive: true });
    this.map.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      this.map.setPointerCapture(event.pointerId);
      this.moveTo(event);
    });
    this.map.addEventListener("pointermove", (event) => {
      if (this.map.hasPointerCapture(event.pointerId)) this.moveTo(event);
    });
  }

  /** Shows or hides the overview, and paints it as the drawing is now. */
  update() {
    const { canvas, naturalSize } = this.drawing;
    const isNeeded = canvas.scrollWidth > canvas.clientWidth + 1 || canvas.scrollHeight > canvas.clientHeight + 1;
    this.map.classList.toggle("needed", isNeeded);
    if (!isNeeded) return;

    const { width, height } = naturalSize;
    const scale = Math.min(
      (canvas.clientWidth * SHARE_OF_WIDTH) / width,
      (canvas.clientHeight * SHARE_OF_HEIGHT) / height,
    );
    this.map.setAttribute("viewBox", `0 0 ${width} ${height}`);
    // A very tall or wide drawing is stretched, so that there is still something to point at.
    this.map.setAttribute("width", Math.max(width * scale, LEAST_SIDE));
    this.map.setAttribute("height", Math.max(height * scale, LEAST_SIDE));
    for (const layer of this.layers) {
      const boxes = this.drawing.svg.querySelectorAll(`${LAYERS[layer.getAttribute("class")]}:not(.unborn)`);
      layer.setAttribute("d", [...boxes].map(outlineOf).join(""));
    }
    this.markPartInView();
  }

  /** Moves to the other corner if that leaves these elements uncovered. If neither corner does, it fades. */
  keepClearOf(elements) {
    const covers = () => elements.some((element) => overlap(this.map, element));
    let isCovering = covers();
    if (isCovering) {
      this.map.classList.toggle("on-the-right");
      isCovering = covers();
      if (isCovering) this.map.classList.toggle("on-the-right");
    }
    this.map.classList.toggle("in-the-way", isCovering || this.drawing.canvas.clientHeight < LOWEST_CANVAS);
  }

  markPartInView() {
    const { canvas, scale, naturalSize } = this.drawing;
    this.window.setAttribute("x", canvas.scrollLeft / scale);
    this.window.setAttribute("y", canvas.scrollTop / scale);
    this.window.setAttribute("width", Math.min(canvas.clientWidth / scale, naturalSize.width));
    this.window.setAttribute("height", Math.min(canvas.clientHeight / scale, naturalSize.height));
  }

  /** Centres the view on the point of the overview at which the pointer is. */
  moveTo({ clientX, clientY }) {
    const { canvas } = this.drawing;
    const box = this.map.getBoundingClientRect();
    canvas.scrollTo(
      ((clientX - box.left) / box.width) * canvas.scrollWidth - canvas.clientWidth / 2,
      ((clientY - box.top) / box.height) * canvas.scrollHeight - canvas.clientHeight / 2,
    );
  }
}

function overlap(first, second) {
  const one = first.getBoundingClientRect();
  const other = second.getBoundingClientRect();
  return one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
}

function outlineOf(box) {
  const { x, y, width, height } = "box" in box.dataset ? frameOf(box) : frameOfNode(box);
  return `M${x} ${y}h${width}v${height}h${-width}z`;
}

/** A node's last rectangle is its outline. Like `frameOf`, this reads attributes, which is quicker than measuring. */
function frameOfNode(node) {
  const { x, y, width, height } = [...node.querySelectorAll("rect")].at(-1);
  const moves = node.transform.baseVal;
  const { e, f } = moves.numberOfItems > 0 ? moves.getItem(0).matrix : new DOMMatrix();
  return new DOMRect(e + x.baseVal.value, f + y.baseVal.value, width.baseVal.value, height.baseVal.value);
}
