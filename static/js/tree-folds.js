// Chooses what to fold so that a tree fits its box. app/present/drawings/tree_folds.py does that for slides,
// whose size the server knows. All lengths are in the tree's own pixels.

import { arrange, heightOf } from "./tree-layout.js";

export const LOWEST_LEVEL_HEIGHT = 32;
/** A box that counts what is left out is this wide, which is enough for "9,999 more …". */
const LEFT_OUT_WIDTH = 110;
/** This is enough for "1,999 nodes above". */
const CUT_ABOVE_WIDTH = 150;
/** A stack that must be cut takes this share of the width, which leaves room to open its newest subtree. */
const SHARE_OF_LONG_STACK = 0.75;
const MOST_COMING_TOKENS = 100;

export function fits(layout, room) {
  return layout.width <= room.width && heightOf(layout, LOWEST_LEVEL_HEIGHT) <= room.height;
}

/** Returns the nodes that exist at a step but have no parent yet, and the tokens that are still to come. */
export function forestAt(tree, step) {
  const roots = [];
  const coming = [];
  const pending = tree.roots.toReversed();
  while (pending.length > 0 && coming.length < MOST_COMING_TOKENS) {
    const node = pending.pop();
    if (node.step <= step) roots.push(node);
    else if (node.isLeaf) coming.push(node);
    else pending.push(...node.children.toReversed());
  }
  return { roots, coming };
}

/**
 * Returns the fewest folds that let some roots fit: the subtrees whose rank is below `horizon` are folded. If the
 * roots are too wide even so, the first `leftOut` of them are only counted. The newest root and the handle remain.
 * If they alone are too wide, the folds are terse.
 */
export function chooseFolds(roots, handle, room, isTerse = false) {
  if (roots.length === 0) return { horizon: 0, leftOut: 0 };
  const lastHorizon = Math.max(...roots.map((root) => root.rank));
  const mostLeftOut = roots.findIndex((root) => root.rank === lastHorizon || handle.includes(root));
  const widthWithout = (count) => arrangeFolded(roots, { horizon: lastHorizon, leftOut: count, isTerse }).width;
  let leftOut = 0;
  if (widthWithout(0) > room.width) {
    if (!isTerse && widthWithout(mostLeftOut) > room.width) return chooseFolds(roots, handle, room, true);
    leftOut = leastThat(mostLeftOut, (count) => widthWithout(count) <= room.width * SHARE_OF_LONG_STACK);
  }
  const isEnough = (rank) => fits(arrangeFolded(roots, { horizon: rank, leftOut, isTerse }), room);
  return { horizon: leastThat(lastHorizon, isEnough), leftOut, isTerse };
}

/** Returns the folds that leave only the top of each root, the newest one too, and as many roots as have room. */
export function foldEveryRoot(roots, handle, room) {
  const horizon = Number.POSITIVE_INFINITY;
  const mostLeftOut = roots.findIndex((root) => handle.includes(root));
  const hasRoom = (leftOut, isTerse) => fits(arrangeFolded(roots, { horizon, leftOut, isTerse }), room);
  const isTerse = !hasRoom(mostLeftOut, false);
  return { horizon, leftOut: leastThat(mostLeftOut, (count) => hasRoom(count, isTerse)), isTerse };
}

/**
 * Returns the roots and the folds of a tree that is compared with another. Its marked nodes are the point of it, so
 * they are never folded. It rather leaves out what is above them, makes the other folds terse, and takes `mostRoom`.
 */
export function chooseAroundMarks(tree, room, mostRoom) {
  const tightest = tightestAroundMarks(tree);
  const attempts = [
    { space: room, isTerse: false },
    { space: room, isTerse: true },
    { space: mostRoom, isTerse: true },
  ];
  for (const { space, isTerse } of attempts) {
    for (const roots of [tree.roots, tightest.roots]) {
      const foldsAt = (horizon) => ({ horizon, leftOut: 0, isTerse });
      const isEnough = (horizon) => fits(arrangeFolded(roots, foldsAt(horizon)), space);
      const { horizon } = tightest.folds;
      if (isEnough(horizon)) return { roots, folds: foldsAt(leastThat(horizon, isEnough)) };
    }
  }
  return tightest;
}

/** Returns the roots and the folds that take the least room while every marked node is still shown. */
export function tightestAroundMarks({ nodes, roots }) {
  const keptOpen = [...roots, ...nodes.filter((node) => node.containsMark)];
  const horizon = Math.min(...keptOpen.map((node) => node.rank));
  return { roots: roots.map(cutAboveMarks), folds: { horizon, leftOut: 0, isTerse: true } };
}

/** Returns the smallest subtree that has all the marks, under a box that counts the nodes above it. */
function cutAboveMarks(root) {
  let top = root;
  let cutAbove = 0;
  while (!top.isMarked) {
    const withMarks = top.children.filter((child) => child.containsMark);
    if (withMarks.length !== 1) break;
    [top] = withMarks;
    cutAbove += 1;
  }
  if (cutAbove === 0) return root;
  return { cutAbove, children: [top], rank: top.rank, width: CUT_ABOVE_WIDTH, footWidth: 0 };
}

/** Lays out some roots with their folds. The nodes in `opened` are not folded, whatever their rank. */
export function arrangeFolded(roots, { horizon, leftOut, isTerse, opened = new Set() }) {
  const shownRoots = roots.slice(leftOut);
  if (leftOut > 0) shownRoots.unshift({ leftOut, isLeaf: true, children: [], width: LEFT_OUT_WIDTH, footWidth: 0 });
  return arrange(shownRoots, {
    isTerse,
    isFolded: (node) => Boolean(node.summary) && node.rank < horizon && !opened.has(node),
  });
}

/** Lays out the roots, followed by as many of the coming tokens as have room. */
export function arrangeWithComing({ roots, coming }, folds, room) {
  const withTokens = (count) => arrangeFolded([...roots, ...coming.slice(0, count)], folds);
  return withTokens(leastThat(coming.length, (count) => !fits(withTokens(count + 1), room)));
}

/** Returns the nodes to open when the user opens a fold: as much of its subtree as would fill the box. */
export function nodesToOpen(fold, room) {
  const { places } = arrangeFolded([fold], chooseFolds([fold], [], room));
  return places.filter((place) => !place.isFolded).map((place) => place.node);
}

/**
 * Returns the least number up to `most` that is enough, or `most` if none is. The search starts near `most` with
 * strides that double, because trying a small number means laying out much of a large tree.
 */
function leastThat(most, isEnough) {
  let high = most;
  let stride = 1;
  while (stride <= high && isEnough(high - stride)) {
    high -= stride;
    stride *= 2;
  }
  for (stride /= 2; stride >= 1; stride /= 2) {
    if (stride <= high && isEnough(high - stride)) high -= stride;
  }
  return high;
}
