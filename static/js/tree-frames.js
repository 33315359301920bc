// Decides how a tree uses its box. Each function returns a layout, and the frame in which tree-drawing.js draws it.

import { clamp } from "./svg.js";
import { LEGEND } from "./tree-drawing.js";
import {
  arrangeFolded,
  arrangeWithComing,
  chooseAroundMarks,
  chooseFolds,
  fits,
  foldEveryRoot,
  forestAt,
  LOWEST_LEVEL_HEIGHT,
  tightestAroundMarks,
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
/** Each of these sizes of type is in pixels. On a projector, it is at least `ofPage`, which grows with the page's type. */
const FOLDED_TYPE = { usual: 12.5, projected: 16, ofPage: 9.5 };
/** Step numbers are a luxury, so they must not make the type smaller than this. */
const NUMBERED_TYPE = { usual: 14.1, projected: 16, ofPage: 11 };
/** On a projector, folding is better than type that is smaller than this. */
const SMALLEST_PROJECTED_TYPE = 15;
/** The marked nodes of a tree are never folded. If they need smaller type than this, the tree is panned. */
const SMALLEST_MARKED_TYPE = 10;

function isProjected() {
  return document.querySelector('[data-mode="present"]') !== null;
}

function scaleOf(type) {
  const pixels = isProjected() ? type.projected : type.usual;
  return Math.max(pixels, type.ofPage * typeScale()) / FONT_SIZE;
}

/** Returns the scale at which a tree is drawn if it cannot be shown whole and unfolded. */
export function foldedScale() {
  return scaleOf(FOLDED_TYPE);
}

/** Returns the least scale at which a folded tree is still shown whole. */
export function leastWholeScale(tree) {
  return tree.lastStep === 0 ? SMALLEST_MARKED_TYPE / FONT_SIZE : 0;
}

/** Returns the width on the screen that a tree needs to show all its marked nodes at a readable size. */
export function widthForMarks(tree) {
  const { roots, folds } = tightestAroundMarks(tree);
  return Math.ceil((arrangeFolded(roots, folds).width * SMALLEST_TYPE.usual) / FONT_SIZE);
}

/** Returns the size of a box in the pixels of a tree that is drawn at some scale. */
export function roomAt(box, scale) {
  return { width: box.width / scale, height: box.height / scale };
}

function mostRoomIn(box) {
  const isSmallBox = box.width <= WIDEST_SMALL_BOX && !isProjected();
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
  const room = isProjected() ? roomAt(box, SMALLEST_PROJECTED_TYPE / FONT_SIZE) : mostRoomIn(box);
  return fits(tree.finished, room) ? filling(tree.finished, box) : null;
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
  // The finished tree is the result of the parse, so seeing all of it is worth smaller type, even on a projector.
  if (step >= tree.lastStep && fits(tree.finished, mostRoomIn(box))) return filling(tree.finished, box);
  const room = roomAt(box, foldedScale());
  const forest = forestAt(tree, step);
  const folds = { ...foldsOfStack(forest.roots, handle, box), opened };
  if (isStackOpened) folds.leftOut = 0;
  const layout = arrangeWithComing(forest, folds, room);
  // Room for lexemes is kept even while none is shown, if it can be spared.
  const withLexemes = { ...layout, below: tree.finished.below };
  if (fits(withLexemes, room)) layout.below = withLexemes.below;
  const { frame } = framed(layout, levelHeightIn(layout, room.height), room);
  if (step < tree.lastStep) frame.left = 0;
  return { layout, frame };
}

/** On a projector, a handle that is too wide is folded altogether, because its type must not shrink. */
function foldsOfStack(roots, handle, box) {
  const room = roomAt(box, foldedScale());
  const folds = chooseFolds(roots, handle, room);
  if (!isProjected() || !handle.includes(roots.at(-1))) return folds;
  const hasRoom = fits(arrangeFolded(roots, folds), roomAt(box, SMALLEST_PROJECTED_TYPE / FONT_SIZE));
  return hasRoom ? folds : foldEveryRoot(roots, handle, room);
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
