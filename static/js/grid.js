// A table full of links is one stop for the Tab key. The arrow keys move within it.

const MOVES = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
const GRIDS = ".parse-table, .transitions, .overlay, .race, .items, .sets";

export function mountGrids() {
  for (const grid of document.querySelectorAll(GRIDS)) {
    const links = [...grid.querySelectorAll("tbody a")];
    if (!links.length) continue;
    const entry = grid.querySelector("a:focus, a.asked") ?? links[0];
    for (const link of links) if (link !== entry) link.tabIndex = -1;
    grid.removeAttribute("tabindex");
  }
}

function neighbour(link, down, across) {
  if (across) {
    const links = [...link.closest("tr").querySelectorAll("a")];
    return links[links.indexOf(link) + across];
  }
  const cell = link.closest("td, th");
  const rows = cell.closest("tbody").rows;
  for (let at = cell.parentElement.sectionRowIndex + down; rows[at]; at += down) {
    const found = rows[at].cells[cell.cellIndex]?.querySelector("a");
    if (found) return found;
  }
}

export function startGrids() {
  document.addEventListener("keydown", (event) => {
    const link = event.target;
    if (!(event.key in MOVES) || event.altKey || !link.matches(`:is(${GRIDS}) tbody a:focus-visible`)) return;
    event.preventDefault();
    const next = neighbour(link, ...MOVES[event.key]);
    if (!next) return;
    link.tabIndex = -1;
    next.removeAttribute("tabindex");
    next.focus();
  });
}
