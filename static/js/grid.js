// A table that is full of links is one stop for the Tab key. The arrow keys move the focus within it.

const GRIDS = ".parse-table, .transitions, .overlay, .race, .items, .sets";

/** For each arrow key, the function that finds the link to move to. */
const NEIGHBOURS = new Map([
  ["ArrowLeft", (link) => neighbourInRow(link, -1)],
  ["ArrowRight", (link) => neighbourInRow(link, 1)],
  ["ArrowUp", (link) => neighbourInColumn(link, -1)],
  ["ArrowDown", (link) => neighbourInColumn(link, 1)],
]);

/** Return the previous link (`direction` -1) or the next link (1) in the same row, if there is one. */
function neighbourInRow(link, direction) {
  const links = [...link.closest("tr").querySelectorAll("a")];
  return links[links.indexOf(link) + direction];
}

/** Return the nearest link above (`direction` -1) or below (1) in the same column, if there is one. */
function neighbourInColumn(link, direction) {
  const cell = link.closest("td, th");
  const rows = cell.closest("tbody").rows;
  const start = cell.parentElement.sectionRowIndex + direction;
  for (let index = start; index >= 0 && index < rows.length; index += direction) {
    const neighbour = rows[index].cells[cell.cellIndex]?.querySelector("a");
    if (neighbour) return neighbour;
  }
  return undefined;
}

function onKeyDown(event) {
  const link = event.target;
  const findNeighbour = NEIGHBOURS.get(event.key);
  // With Alt, the arrow keys are the browser's Back and Forward.
  if (!findNeighbour || event.altKey) return;
  if (!link.matches(`:is(${GRIDS}) tbody a:focus-visible`)) return;

  event.preventDefault();
  const neighbour = findNeighbour(link);
  if (!neighbour) return;
  link.tabIndex = -1;
  neighbour.removeAttribute("tabindex");
  neighbour.focus();
}

/** Leave one link of each table as its stop for the Tab key: the one in use, or else the first. */
export function mountGrids() {
  for (const grid of document.querySelectorAll(GRIDS)) {
    const links = [...grid.querySelectorAll("tbody a")];
    if (links.length === 0) continue;
    const tabStop = grid.querySelector("a:focus, a.asked") ?? links[0];
    for (const link of links) {
      if (link !== tabStop) link.tabIndex = -1;
    }
    grid.removeAttribute("tabindex");
  }
}

export function startGrids() {
  document.addEventListener("keydown", onKeyDown);
}
