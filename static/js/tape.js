// The stack and the input as rows of chips. Both are chains of entries, which the steps share.

import { element } from "./dom.js";

const MOST_CHIPS = 40;

export function readEntries(rows) {
  const entries = rows.map(([label, kind, caption, state, next]) => ({ label, kind, caption, state, next }));
  for (const entry of entries) entry.next = entries[entry.next];
  return entries;
}

/** Up to `most` entries of a chain, from `entry` on. */
export function chain(entry, most) {
  const entries = [];
  for (let at = entry; at && entries.length < most; at = at.next) entries.push(at);
  return entries;
}

function chip({ label, kind, caption, state }) {
  const item = element("li", `chip of-${kind}`);
  if (label) item.appendChild(element("span", kind, label)).dataset.symbol = label;
  if (state !== null) item.appendChild(element("small", "state", caption)).dataset.state = state;
  else if (caption) item.append(element("small", "", caption));
  return item;
}

/** Draws a chain into `list`, and returns its chips from `entry` on. A stack is drawn with its top last. */
export function drawTape(list, entry, isStack) {
  const entries = chain(entry, MOST_CHIPS);
  const chips = entries.map(chip);
  const all = entries.at(-1)?.next ? [...chips, element("li", "chip of-more", "…")] : [...chips];
  list.replaceChildren(...(isStack ? all.reverse() : all));
  return chips;
}

/** Carries a chip to its place from `origin`, a rectangle of the screen. Its list would clip it on the way. */
export async function travel(target, origin, tempo) {
  const goal = target.getBoundingClientRect();
  const double = target.cloneNode(true);
  double.classList.add("travelling");
  Object.assign(double.style, { left: `${goal.left}px`, top: `${goal.top}px` });
  target.after(double);
  target.style.visibility = "hidden";
  try {
    await tempo.move(double, { translate: [`${origin.left - goal.left}px ${origin.top - goal.top}px`, "0 0"] }, 520);
  } finally {
    double.remove();
    target.style.visibility = "";
  }
}
