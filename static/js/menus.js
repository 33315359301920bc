// A menu is a <details>. It closes on Escape, and on a click or a move of the focus elsewhere.

function closeMenus(except) {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (!menu.contains(except)) menu.open = false;
  }
}

export function startMenus() {
  document.addEventListener("pointerdown", (event) => closeMenus(event.target));
  document.addEventListener("focusin", (event) => closeMenus(event.target));
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      document.querySelector(".menu[open] > summary")?.focus();
      closeMenus(null);
    } else if (event.key === " " && event.target.matches("a[role=switch]")) {
      event.preventDefault();
      event.target.click();
    }
  });
}
