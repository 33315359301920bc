// Draws the arrow for which a reference such as `id → 5` stands. The layout has left no room for such arrows,
// so they pass over other boxes, and they are drawn only while they are of interest.

import { clamp, frameOf, svgElement } from "./svg.js";

const HEAD_LENGTH = 9;
const HEAD_SPREAD = 4;
/** An arrow arrives this far below the top of a box, beside the name of the state. */
const ARRIVAL_DEPTH = 10;
const BELOW_BASELINE = 4;
const SHORTEST_REACH = 26;
const LONGEST_REACH = 120;
const LEFT = -1;
const RIGHT = 1;

export function boxOf(svg, state) {
  return svg.querySelector(`[data-box="${state}"]`);
}

/** Returns the source and the target of an edge or a reference. */
export function endsOf(transition) {
  return transition.dataset.edge.split(" ");
}

/** Replaces the arrows of one layer, which is named by its class, with those of `references`. */
export function drawArrows(svg, layerName, references) {
  const layer = svg.querySelector(`:scope > .${layerName}`) ?? svgElement("g", { class: `passing ${layerName}` });
  layer.replaceChildren(...references.map((reference) => arrowFor(svg, reference)).filter(Boolean));
  if (!layer.isConnected) svg.append(layer);
}

/** Returns null if the target is not in the drawing. */
function arrowFor(svg, reference) {
  const [sourceBox, targetBox] = endsOf(reference).map((state) => boxOf(svg, state));
  if (!targetBox || targetBox.matches(".unborn")) return null;
  const source = frameOf(sourceBox);
  const target = frameOf(targetBox);
  const [leavesTo, arrivesFrom] = sidesBetween(source, target, svg.viewBox.baseVal.width);
  // The arrow starts as a line under its reference, so that it can be seen even if the side of the box cannot.
  const text = reference.querySelector("text");
  const textLeft = source.left + Number(text.getAttribute("x"));
  const underlineFrom = leavesTo === RIGHT ? textLeft : textLeft + Number(text.getAttribute("textLength"));
  const start = { x: sideOf(source, leavesTo), y: source.top + Number(text.getAttribute("y")) + BELOW_BASELINE };
  const tip = { x: sideOf(target, arrivesFrom), y: target.top + ARRIVAL_DEPTH };
  const baseX = tip.x + arrivesFrom * HEAD_LENGTH;

  // The curve leaves and arrives level. It must not bulge out of the drawing, where it would be cut off.
  const reach = clamp(Math.hypot(tip.x - start.x, tip.y - start.y) / 4, SHORTEST_REACH, LONGEST_REACH);
  const within = (x) => clamp(x, 0, svg.viewBox.baseVal.width);
  const controls = `${within(start.x + leavesTo * reach)},${start.y} ${within(baseX + arrivesFrom * reach)},${tip.y}`;

  const kind = reference.matches(".by-goto") ? "by-goto" : "by-shift";
  const arrow = svgElement("g", { class: `edge ${kind}`, "data-arrow": reference.dataset.edge });
  arrow.append(
    svgElement("path", { d: `M${underlineFrom},${start.y}H${start.x}C${controls} ${baseX},${tip.y}` }),
    svgElement("polygon", {
      points: `${tip.x},${tip.y} ${baseX},${tip.y - HEAD_SPREAD} ${baseX},${tip.y + HEAD_SPREAD}`,
    }),
  );
  return arrow;
}

/** Returns the side by which an arrow leaves its source, and that by which it enters its target. */
function sidesBetween(source, target, drawingWidth) {
  if (target.left > source.right) return [RIGHT, LEFT];
  if (target.right < source.left) return [LEFT, RIGHT];
  // The boxes are in one column. Its right has fewer arrows than its left, but the last column has no room there.
  const hasRoom = Math.max(source.right, target.right) + SHORTEST_REACH < drawingWidth;
  return hasRoom ? [RIGHT, RIGHT] : [LEFT, LEFT];
}

function sideOf(frame, side) {
  return side === LEFT ? frame.left : frame.right;
}
