// Animates one picture of the automaton into the next. Each box glides to the box that it becomes, so the states
// that are merged come together, and the transitions follow them.

const GLIDE_MILLISECONDS = 1400;
/** The boxes have arrived after this part of the time. In the rest of it, the new picture takes over. */
const ARRIVAL = 0.78;
/** An edge is bent by moving this many of its points. */
const EDGE_POINTS = 24;

/** Glides the diagram `before` into `after`, which is showing. `becomes` maps each old state to its new one. */
export async function glide(before, after, becomes, tempo) {
  const card = before.closest(".card");
  card.classList.add("leaving");
  // SVG paints in the order of its elements, and the lit boxes must pass over the others.
  for (const box of before.querySelectorAll("[data-box].on-path")) {
    box.parentElement.append(box);
  }
  try {
    const toOldUnits = before.getScreenCTM().inverse().multiply(after.getScreenCTM());
    const shifts = new Map();
    const moves = [[card, [{ opacity: 1 }, { opacity: 1, offset: ARRIVAL }, { opacity: 0 }]]];
    for (const box of before.querySelectorAll("[data-box]")) {
      const target = after.querySelector(`[data-box="${becomes[box.dataset.box]}"]`);
      const start = matrixOf(box);
      const end = target ? toOldUnits.multiply(matrixOf(target)) : start;
      shifts.set(box.dataset.box, { x: end.e - start.e, y: end.f - start.f });
      moves.push([box, arriving({ transform: cssOf(start) }, { transform: cssOf(end), opacity: target ? 1 : 0 })]);
    }
    for (const edge of before.querySelectorAll(".edge[data-edge]")) {
      const states = edge.dataset.edge.split(" ");
      const target = after.querySelector(`.edge[data-edge="${states.map((state) => becomes[state]).join(" ")}"] path`);
      const start = pointsOf(edge.querySelector("path"));
      const end = target
        ? pointsOf(target).map((point) => point.matrixTransform(toOldUnits))
        : stretched(start, ...states.map((state) => shifts.get(state)));
      moves.push(...edgeMoves(edge, start, end));
      // The new picture has no arrow for this transition, but writes it inside a box.
      if (!target) moves.push([edge, [{ opacity: 1 }, { opacity: 1, offset: ARRIVAL / 2 }, { opacity: 0 }]]);
    }
    await Promise.all(moves.map(([element, keyframes]) => tempo.move(element, keyframes, GLIDE_MILLISECONDS)));
  } finally {
    card.classList.remove("leaving");
  }
}

function arriving(start, end) {
  return [start, { ...end, offset: ARRIVAL }, end];
}

function matrixOf(box) {
  return box.transform.baseVal.consolidate().matrix;
}

function cssOf({ a, b, c, d, e, f }) {
  return `matrix(${a}, ${b}, ${c}, ${d}, ${e}, ${f})`;
}

function pointsOf(path) {
  const length = path.getTotalLength();
  return Array.from({ length: EDGE_POINTS }, (_, place) => path.getPointAtLength((length * place) / (EDGE_POINTS - 1)));
}

/** Returns the points of an edge whose two ends have been shifted with their boxes. */
function stretched(points, sourceShift, targetShift) {
  return points.map(({ x, y }, place) => {
    const share = place / (EDGE_POINTS - 1);
    return {
      x: x + sourceShift.x * (1 - share) + targetShift.x * share,
      y: y + sourceShift.y * (1 - share) + targetShift.y * share,
    };
  });
}

/** Returns the moves that bend an edge from one list of points to another, and take its head and label along. */
function edgeMoves(edge, start, end) {
  const shapeOf = (points) => ({ d: `path("M${points.map(({ x, y }) => `${x} ${y}`).join("L")}")` });
  const following = (place) => {
    const shift = `${end[place].x - start[place].x}px ${end[place].y - start[place].y}px`;
    return arriving({ translate: "0 0" }, { translate: shift });
  };
  // Safari cannot animate the shape of a path, so there the edges fade while the boxes move.
  if (!CSS.supports("d", 'path("M0 0")')) return [[edge, arriving({ opacity: 1 }, { opacity: 0 })]];
  return [
    [edge.querySelector("path"), arriving(shapeOf(start), shapeOf(end))],
    [edge.querySelector("polygon"), following(EDGE_POINTS - 1)],
    [edge.querySelector("text"), following(EDGE_POINTS / 2)],
  ];
}
