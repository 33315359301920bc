// Decides how a tree uses its box. Each function returns a layout, and the frame in which tree-drawing.js draws it.

import { clamp } from "./svg.js";
import { LEGEND } from "./tree-drawing.js";
import {
  arrangeFolded,
  arrangeWithComing,
  chooseAroundMarks,
  chooseFolds,
  fits,
  forestAt,
  LOWEST_LEVEL_HEIGHT,
} from "./tree-folds.js";
import { arrange, heightOf } from "./tree-layout.js";
import { typeScale } from "./zoomable.js";

const FONT_SIZE = 14;
const HIGHEST_LEVEL_HEIGHT = 48;
/** A step number must fit into its circle. */
const HIGHEST_STEP_NUMBER = 99;

/** A tree is folded if its type would be smaller than this many pixels. A small box may have less, unless projected. */
const SMALLEST_TYPE = { usual: 12.1, inSmallBox: 11.1 };
const WIDEST_SMALL_BOX = 700;
/** A folded tree has type of this many pixels. On a projector, `ofPage` is used, which grows with the page's type. */
const FOLDED_TYPE = { pixels: 12.5, ofPage: 9.5 };
/** Step numbers are a luxury, so they must not make the type smaller than this. */
const NUMBERED_TYPE = { pixels: 14.1, ofPage: 11 };

function scaleOf(type) {
  return Math.max(type.pixels, type.ofPage * typeScale()) / FONT_SIZE;
}

/** Returns the scale at which a tree is drawn if it cannot be shown whole and unfolded. */
export function foldedScale() {
  return scaleOf(FOLDED_TYPE);
}

/** Returns the size of a box in the pixels of a tree that is drawn at some scale. */
export function roomAt(box, scale) {
  return { width: box.width / scale, height: box.height / scale };
}

function mostRoomIn(box) {
  const isSmallBox = box.width <= WIDEST_SMALL_BOX && typeScale() <= 1;
  const smallestType = isSmallBox ? SMALLEST_TYPE.inSmallBox : SMALLEST_TYPE.usual;
  return roomAt(box, smallestType / FONT_SIZE);
}

/** Returns the finished tree without any folds, or null if that would be too small to read. */
export function wholePicture(tree, box) {
  if (tree.lastStep > 0 && tree.lastStep <= HIGHEST_STEP_NUMBER) {
    const layout = arrange(tree.roots, { isNumbered: true });
    layout.below += LEGEND.height;
    if (fits(layout, roomAt(box, scaleOf(NUMBERED_TYPE)))) return filling(layout, box, LEGEND.width);
  }
  return fits(tree.finished, mostRoomIn(box)) ? filling(tree.finished, box) : null;
}

/** Returns the finished tree without any folds, however large it is. */
export function unfoldedPicture(tree) {
  return framed(tree.finished, LOWEST_LEVEL_HEIGHT);
}

/** Returns a tree that does not grow, folded except for the nodes that the user has `opened`. */
export function foldedPicture(tree, opened, box) {
  const { roots, folds } = chooseAroundMarks(tree, roomAt(box, foldedScale()), mostRoomIn(box));
  return filling(arrangeFolded(roots, { ...folds, opened }), box);
}

/**
 * Returns what a parse has built so far, with its folds. From step to step it keeps its scale and stays at the
 * bottom left of the box, so that nodes move only when room must be made.
 */
export function growingPicture(tree, { step, handle, opened, isStackOpened }, box) {
  const room = roomAt(box, foldedScale());
  const forest = forestAt(tree, step);
  const folds = { ...chooseFolds(forest.roots, handle, room), opened };
  if (isStackOpened) folds.leftOut = 0;
  const layout = arrangeWithComing(forest, folds, room);
  // Room for lexemes is kept even while none is shown, if it can be spared.
  const withLexemes = { ...layout, below: tree.finished.below };
  if (fits(withLexemes, room)) layout.below = withLexemes.below;
  const { frame } = framed(layout, levelHeightIn(layout, room.height), room);
  if (step < tree.lastStep) frame.left = 0;
  return { layout, frame };
}

/** Spreads the levels over the height of the box, as far as that does not make the type smaller. */
function filling(layout, box, leastWidth = 0) {
  const scale = Math.min(box.width / layout.width, typeScale());
  return framed(layout, levelHeightIn(layout, box.height / scale), { width: leastWidth, height: 0 });
}

function levelHeightIn(layout, height) {
  const levelHeight = Math.floor((height - heightOf(layout, 0)) / Math.max(layout.levels, 1));
  return clamp(levelHeight, LOWEST_LEVEL_HEIGHT, HIGHEST_LEVEL_HEIGHT);
}

function framed(layout, levelHeight, leastSize = { width: 0, height: 0 }) {
  const width = Math.max(layout.width, leastSize.width);
  const height = Math.max(heightOf(layout, levelHeight), leastSize.height);
  const frame = { width, height, levelHeight, left: (width - layout.width) / 2, leavesY: height - layout.below };
  return { layout, frame };
}
