// The panel that answers "why?": it takes the focus when it opens, and gives it back when it closes.

import { place } from "./address.js";

const question = (href) => new URLSearchParams(href.split("?")[1]).get("why");

let first;

function linksTo(asked) {
  const written = new URLSearchParams({ why: asked }).toString().slice(4).split("%3A")[0];
  const links = document.querySelectorAll(`#view a[href*="why=${written}"]`);
  return [...links].filter((link) => question(link.getAttribute("href")) === asked);
}

export function mountWhy(followedLink) {
  const asked = question(place().value);
  const panel = document.querySelector(".why");
  if (panel) {
    first ??= asked;
    for (const link of asked ? linksTo(asked) : []) link.classList.add("asked");
    if (
      followedLink &&
      !document.activeElement.matches("input, textarea, .why *, :is(#view, #options) [data-keeps-step]")
    ) {
      panel.focus({ preventScroll: true });
    }
  } else if (first) {
    if (followedLink && document.activeElement.id === "work") linksTo(first)[0]?.focus();
    first = undefined;
  }
}

export function startWhy() {
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !document.querySelector(".menu[open]")) document.getElementById("why-close")?.click();
  });
  document.addEventListener("click", (event) => {
    if (event.target.closest("#view a[href*='why=']")) first = undefined;
  });
}
