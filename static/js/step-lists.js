// Keeps the list of steps and the derivation at the player's step.

import { joinHref, place, splitHref } from "./address.js";
import { reveal } from "./dom.js";
import { fetchOrExplain } from "./server.js";

/** Returns the card of steps that the server writes for a step. A long parse has several pages of them. */
async function fetchStepsCard(stepNumber) {
  const { view, parameters } = splitHref(place().value);
  parameters.set("step", stepNumber);
  parameters.delete("page");
  const response = await fetchOrExplain(joinHref(view, parameters));
  return new DOMParser().parseFromString(await response.text(), "text/html").querySelector(".steps-card");
}

function markRows(player, stepNumber) {
  for (const sheet of player.querySelectorAll(".steps, .derivation")) {
    sheet.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const row = sheet.querySelector(`[data-row="${stepNumber}"]`);
    row?.setAttribute("aria-current", "true");
    if (!sheet.closest("[hidden]")) reveal(sheet, row);
  }
}

/** Returns a function that marks the rows of a step. If the step is on another page of the list, it turns there. */
export function stepMarker(player) {
  const card = player.querySelector(".steps-card");
  let current = null;
  /** The user may have chosen a page without the current step. That page stays until the player moves. */
  let hasMoved = false;
  let isFetching = false;

  async function turnPage() {
    isFetching = true;
    // After a failure there is no further attempt, and the links to the pages still work.
    const fetched = await fetchStepsCard(current).catch(() => null);
    if (!fetched || !player.isConnected) return;
    card.replaceChildren(...fetched.childNodes);
    isFetching = false;
    markStep(current);
  }

  function markStep(stepNumber) {
    hasMoved ||= current !== null && stepNumber !== current;
    current = stepNumber;
    markRows(player, stepNumber);
    const lacksRow = card && !card.hidden && !card.querySelector(".steps [aria-current]");
    if (lacksRow && hasMoved && !isFetching) turnPage();
  }

  return markStep;
}
