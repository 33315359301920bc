// Chooses the scale of Build's diagram for one step, so that what the sentence speaks of is not cut off.

import { frameOf } from "./svg.js";
import { roomIn } from "./zoomable.js";

/** At this scale, the type of a diagram has 10 pixels. */
const LEGIBLE_SCALE = 0.78;
/** A box that is too wide even at this scale is cut off. Its items can still be read on the board. */
const SMALLEST_SCALE = 0.55;
/** On a large screen, lit states keep this share of their usual size, so that the back of the room can read them. */
const LEAST_SHARE_IF_LIT = 0.72;
/** This leaves room for the thick frame of a lit box, and for a scroll bar. */
const MARGIN = 22;

/** Returns the scale of a `ZoomableDrawing` with these lit boxes. `usual` is the scale that it would otherwise have. */
export function scaleForStep(drawing, usual, litBoxes, isGrowing) {
  const { wholeScale } = drawing;
  if (litBoxes.length === 0) return wholeScale >= LEGIBLE_SCALE ? wholeScale : usual;
  // Most of a growing diagram is still empty, so seeing all of it is not worth smaller type.
  if (!isGrowing && wholeScale >= Math.max(LEGIBLE_SCALE, usual * LEAST_SHARE_IF_LIT)) return wholeScale;
  if (wholeScale >= usual) return usual;

  const room = roomIn(drawing.canvas);
  let scale = usual;
  for (const { width, height } of litBoxes.map(frameOf)) {
    scale = Math.min(scale, (room.width - MARGIN) / width);
    // A tall box hides no part of a line, so it is made smaller only while it stays legible.
    const scaleForHeight = (room.height - MARGIN) / height;
    if (scaleForHeight >= LEGIBLE_SCALE) scale = Math.min(scale, scaleForHeight);
  }
  return Math.max(scale, wholeScale, SMALLEST_SCALE);
}
