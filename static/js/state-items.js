// Shows the items of the state on top of the stack, and lights the items and the rule that a step uses.
// See app/tabs/parse/state_items.py for the records.

import { element, markOnly, reveal } from "./dom.js";
import { itemKeeper } from "./item-room.js";

/** The server leaves out the fields that have these values. */
const NO_USE = { items: [], rivals: [], gotoItems: [], lookahead: "", rule: null };

/** Lights a rule in every list of rules. Only the list itself is scrolled, so that the editor stays in place. */
export function lightRuleInLists(rule) {
  for (const list of document.querySelectorAll(".sheet.rules")) {
    const row = list.querySelector(`[data-row="${rule}"]`);
    markOnly(list, "applied", [row]);
    reveal(list, row);
  }
}

/** Returns the functions that draw the player's card of items. */
export function stateItems(player) {
  const card = player.querySelector(".state-card");
  const data = JSON.parse(card.querySelector("[data-item-records]").textContent);
  const states = new Map(data.states.map((record) => [record.state, record]));
  const itemSources = card.querySelector("[data-item-texts]").content.children;
  const ruleSources = card.querySelector("[data-rule-texts]").content;
  const list = card.querySelector(".state-items");
  const keepInView = itemKeeper(card);
  const useOf = (decision) => ({ ...NO_USE, ...data.uses[decision] });

  /** Returns the lines of the list, by the indexes of their items. */
  function drawState(entry) {
    const name = card.querySelector("h2 .state-number");
    name.textContent = entry.caption;
    name.dataset.state = entry.state;
    const { items, leftOut } = states.get(entry.state);
    const lines = new Map(items.map((index) => [index, itemSources[index].cloneNode(true)]));
    list.replaceChildren(...lines.values());
    // The items stand in as many columns as the longest of them allows.
    const longest = Math.max(1, ...[...lines.values()].map((line) => line.textContent.length));
    list.style.columnWidth = `${longest + 2}ch`;
    if (leftOut) list.append(element("li", "faint", `and ${leftOut.toLocaleString("en")} more`));
    list.parentElement.scrollTop = 0;
    return lines;
  }

  function lightItems(lines, indexes, className, lookahead = "") {
    for (const index of indexes) {
      const line = lines.get(index);
      line.classList.add(className);
      line.querySelector(`[data-lookahead="${CSS.escape(lookahead)}"]`)?.classList.add("seen");
    }
    if (indexes.length > 0) keepInView(lines.get(indexes[0]));
  }

  function showRule(rule) {
    const source = ruleSources.querySelector(`[data-number="${rule}"]`);
    card.querySelector(".rule-in-use").replaceChildren(...(source?.cloneNode(true).childNodes ?? []));
    lightRuleInLists(rule);
  }

  return {
    /** Shows the state before a step. If `decision` is null, nothing is lit. */
    show(top, decision) {
      const use = useOf(decision);
      showRule(use.rule);
      const lines = drawState(top);
      lightItems(lines, use.rivals, "rival", use.lookahead);
      lightItems(lines, use.items, "lit", use.lookahead);
    },
    /** Shows the state that a reduce has uncovered. Its rule stays lit. */
    showGoto(uncovered, decision) {
      lightItems(drawState(uncovered), useOf(decision).gotoItems, "lit");
    },
    /** Shows the state that a reduce has pushed. */
    showPushed: drawState,
  };
}
