// A menu is a <details> element. It closes on Escape, and when the user clicks or moves the focus elsewhere.

/** Closes every menu that does not contain `target`. */
function closeOtherMenus(target) {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (!menu.contains(target)) menu.open = false;
  }
}

function handleKey(event) {
  if (event.key === "Escape") {
    document.querySelector(".menu[open] > summary")?.focus();
    closeOtherMenus(null);
  } else if (event.key === " " && event.target.matches("a[role=switch]")) {
    // A switch is a link, and the browser does not follow a link when the space bar is pressed.
    event.preventDefault();
    event.target.click();
  }
}

export function startMenus() {
  document.addEventListener("pointerdown", (event) => closeOtherMenus(event.target));
  document.addEventListener("focusin", (event) => closeOtherMenus(event.target));
  document.addEventListener("keydown", handleKey);
}
