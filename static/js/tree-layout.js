// Places the nodes of a tree, with the leaves in the bottom row. This repeats the geometry of
// app/present/drawings/tree.py, which explains it, because only the browser knows how much of a tree has room.

export const HALF_NODE_HEIGHT = 10;
const NUMBER_WIDTH = 26;
const LEXEME_DROP = 19;
const GAP = 5;
const MARGIN = 4;
/** A terse fold has only an ellipsis under its triangle. */
const TERSE_FOLD_WIDTH = 28;

/** Returns the nodes that the server has described, with children first, their roots, and their layout. */
export function readTree(svg) {
  const data = JSON.parse(svg.dataset.tree);
  const groups = svg.querySelectorAll(".tree-node");
  const nodes = [];
  for (const [children, rank, summary, tokenCount, width, footWidth, summaryWidth] of data.nodes) {
    const group = groups[nodes.length];
    const node = { group, step: Number(group.dataset.from), rank, summary, tokenCount, width, footWidth, summaryWidth };
    node.isLeaf = group.matches(".leaf");
    node.children = children.map((index) => nodes[index]);
    node.isMarked = group.matches(".marked, .made-up");
    node.containsMark = node.isMarked || node.children.some((child) => child.containsMark);
    nodes.push(node);
  }
  const roots = data.roots.map((index) => nodes[index]);
  return { nodes, roots, lastStep: nodes.at(-1)?.step ?? 0, finished: arrange(roots) };
}

/** Returns a place for each node that is not inside a fold, with children first, and the size of them all. */
export function arrange(roots, { isFolded = () => false, isTerse = false, isNumbered = false } = {}) {
  const places = new Map();
  for (const node of shownNodes(roots, isFolded)) {
    const children = isFolded(node) ? [] : node.children.map((child) => places.get(child));
    const place = { node, children, isFolded: isFolded(node), footWidth: node.footWidth };
    if (place.isFolded) place.footWidth = isTerse ? TERSE_FOLD_WIDTH : node.summaryWidth;
    places.set(node, Object.assign(place, outline(place, isNumbered ? NUMBER_WIDTH : 0)));
  }
  const rootPlaces = roots.map((root) => places.get(root));
  const { offsets, row, above } = sideBySide(rootPlaces);
  const whole = union(row, above);

  const ordered = [...places.values()];
  setPositions(rootPlaces, offsets, MARGIN - whole.left);
  for (const place of ordered.toReversed()) {
    setPositions(place.children, place.offsets, place.x);
  }
  const hasLexemes = ordered.some(({ node }) => node.isLeaf && node.footWidth > 0);
  return {
    places: ordered,
    isTerse,
    isNumbered,
    width: whole.right - whole.left + 2 * MARGIN,
    levels: Math.max(0, ...rootPlaces.map((place) => place.level)),
    above: MARGIN + HALF_NODE_HEIGHT,
    below: MARGIN + HALF_NODE_HEIGHT + (hasLexemes ? LEXEME_DROP : 0),
  };
}

export function heightOf(layout, levelHeight) {
  return layout.above + layout.levels * levelHeight + layout.below;
}

/** Returns the path of a node's branches or of its triangle. The node's centre is its origin. */
export function branchesOf(place, levelHeight) {
  const start = `M0,${HALF_NODE_HEIGHT}`;
  const topOf = (offset, level) => `${offset},${(place.level - level) * levelHeight - HALF_NODE_HEIGHT}`;
  if (place.isFolded) return `${start} ${topOf(place.row.left, 0)} ${topOf(place.row.right, 0)}Z`;
  if (place.children.length === 0) return `${start} ${topOf(0, 0)}`;

  const obstacles = place.children.filter((child) => child.level > 0);
  const branches = place.children.map((child) => {
    const way = { left: Math.min(child.x, place.x), right: Math.max(child.x, place.x) };
    let bendLevel = child.level;
    for (const { x, above, level } of obstacles) {
      if (x + above.left < way.right && x + above.right > way.left) bendLevel = Math.max(bendLevel, level);
    }
    return `${start} ${topOf(child.x - place.x, bendLevel)} ${topOf(child.x - place.x, child.level)}`;
  });
  return branches.join("");
}

function shownNodes(roots, isFolded) {
  const shown = [];
  const pending = [...roots];
  while (pending.length > 0) {
    const node = pending.pop();
    shown.push(node);
    if (!isFolded(node)) pending.push(...node.children);
  }
  return shown.reverse();
}

function outline({ node, children, footWidth }, numberWidth) {
  const label = { left: -node.width / 2, right: node.width / 2 + numberWidth };
  const foot = centred(footWidth);
  if (node.isLeaf) return { level: 0, row: union(centred(node.width), foot), above: centred(GAP), offsets: [] };
  if (children.length === 0) return { level: 1, row: foot, above: union(label, foot), offsets: [] };

  const { offsets, row, above } = sideBySide(children);
  const centre = offsets.length % 2 === 1 ? offsets[(offsets.length - 1) / 2] : offsets.at(-1) / 2;
  return {
    level: 1 + Math.max(...children.map((child) => child.level)),
    row: moved(row, -centre),
    above: union(label, moved(above, -centre)),
    offsets: offsets.map((offset) => offset - centre),
  };
}

function sideBySide(places) {
  if (places.length === 0) return { offsets: [], row: centred(0), above: centred(0) };
  const offsets = [0];
  let { row, above } = places[0];
  for (const place of places.slice(1)) {
    const offset = Math.max(row.right - place.row.left, above.right - place.above.left) + GAP;
    offsets.push(offset);
    row = { left: row.left, right: place.row.right + offset };
    above = { left: above.left, right: place.above.right + offset };
  }
  return { offsets, row, above };
}

function setPositions(places, offsets, origin) {
  for (const [index, place] of places.entries()) {
    place.x = origin + offsets[index];
  }
}

function centred(width) {
  return { left: -width / 2, right: width / 2 };
}

function moved(span, distance) {
  return { left: span.left + distance, right: span.right + distance };
}

function union(first, second) {
  return { left: Math.min(first.left, second.left), right: Math.max(first.right, second.right) };
}
