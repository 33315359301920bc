// Connects the buttons of a player, and the keyboard, to its transport.

import { place } from "./address.js";
import { isModified } from "./dom.js";
import { Tempo } from "./tempo.js";

const BUTTON_OF_KEY = { ArrowLeft: "previous", ArrowRight: "next", Home: "first", End: "last" };
/** A presenter's remote control sends these keys. On the ordinary page they scroll. */
const BUTTON_OF_REMOTE_KEY = { PageUp: "previous", PageDown: "next" };

function handleClick(event, transport) {
  if (event.target.closest("[data-play]")) transport.playOrPause();
  if (isModified(event)) return;
  const button = event.target.closest("[data-go]");
  const row = event.target.closest(".steps [data-row], .derivation [data-row]");
  if (button) {
    event.preventDefault();
    transport.press(button.dataset.go);
  } else if (row) {
    event.preventDefault();
    transport.seek(Number(row.dataset.row));
  }
}

/** Returns whether a key is meant for the browser or for some other part of the page. */
function isKeyForOthers(event) {
  const { target, key } = event;
  if (isModified(event) || event.defaultPrevented || document.querySelector(".exporting")) return true;
  // The speed menu keeps the keys ↑ and ↓, which are enough to choose with.
  if (target.matches("[data-speed]") && ["ArrowLeft", "ArrowRight"].includes(key)) return false;
  const isTyping = target.closest("textarea, select, input:not([type=range]), .menu[open]");
  if (isTyping && !(key in BUTTON_OF_REMOTE_KEY)) return true;
  // A box that was reached by keyboard and can scroll keeps the keys that scroll it.
  return target.matches(":is(.sheet, .canvas):focus-visible") && target.scrollWidth > target.clientWidth;
}

function buttonOfKey(key) {
  const isPlayerAlone = Boolean(place().dataset.mode);
  if (isPlayerAlone && key in BUTTON_OF_REMOTE_KEY) return BUTTON_OF_REMOTE_KEY[key];
  return BUTTON_OF_KEY[key];
}

function handleKey(event, player, transport) {
  if (player.closest("[inert]") || isKeyForOthers(event)) return;
  const button = buttonOfKey(event.key);
  if (button) {
    event.preventDefault();
    transport.press(button);
  } else if (event.key === " " && !event.target.closest("button, summary, [role=switch]")) {
    event.preventDefault();
    transport.playOrPause();
  }
}

/** Listens until `signal` is aborted. */
export function listenToControls(player, transport, signal) {
  player.addEventListener("click", (event) => handleClick(event, transport), { signal });
  document.addEventListener("keydown", (event) => handleKey(event, player, transport), { signal });

  const slider = player.querySelector(".transport input");
  slider.addEventListener("input", () => transport.seek(Number(slider.value)), { signal });

  const speedMenu = player.querySelector("[data-speed]");
  speedMenu.value = String(Tempo.speed);
  let isUsedByPointer = false;
  for (const type of ["pointerdown", "keydown"]) {
    speedMenu.addEventListener(type, () => {
      isUsedByPointer = type === "pointerdown";
    });
  }
  speedMenu.addEventListener("change", () => {
    Tempo.speed = Number(speedMenu.value);
    // Otherwise the space bar would open the menu again, instead of playing.
    if (isUsedByPointer) speedMenu.blur();
  });
}
