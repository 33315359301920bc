// Lets the diagram of the automaton grow. `app/tabs/build/growth.py` says at which step each part appears.

const partsOfDiagram = new WeakMap();

/** Returns the states, transitions, lines and shadings of a diagram, as pairs of a key and an element. */
function findParts(diagram) {
  const parts = [];
  for (const edge of diagram.querySelectorAll("[data-edge]")) {
    parts.push([edge.dataset.edge, edge]);
  }
  for (const box of diagram.querySelectorAll("[data-box]")) {
    const state = box.dataset.box;
    parts.push([state, box]);
    const shading = box.querySelector("rect.closure");
    if (shading) parts.push([`${state}:closure`, shading]);
    for (const [place, line] of box.querySelectorAll(".item").entries()) {
      parts.push([`${state}:${place}`, line]);
    }
  }
  return parts;
}

/** Hides what has not been found by this step, and marks the items that this step adds. */
export function grow(diagram, { born, drafts }, step) {
  if (!partsOfDiagram.has(diagram)) {
    const growingParts = findParts(diagram).filter(([key]) => key in born);
    partsOfDiagram.set(diagram, growingParts);
  }
  const currentDrafts = drafts.filter(({ since, until }) => since <= step && step < until);
  for (const [key, part] of partsOfDiagram.get(diagram)) {
    part.classList.toggle("unborn", step < born[key]);
    if (!part.matches(".item")) continue;
    part.classList.toggle("fresh", step === born[key]);
    const draft = currentDrafts.find((candidate) => candidate.key === key);
    showDraft(part, draft);
  }
}

/** A line is drawn with all its lookaheads. Until closure has found them all, a draft stands in their place. */
function showDraft(line, draft) {
  line.classList.toggle("unfinished", Boolean(draft));
  line.querySelector(".draft")?.remove();
  const lookaheads = line.querySelector(".lookaheads");
  if (!draft || !lookaheads) return;
  const copy = lookaheads.cloneNode(false);
  copy.classList.add("draft");
  copy.removeAttribute("textLength");
  copy.textContent = draft.text;
  line.append(copy);
}
