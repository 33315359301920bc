// Slow parts of a view, such as a large layout, are fetched once the page has shown.

import { element } from "./dom.js";
import { fetched, pause } from "./server.js";

const UNSEEN_WAIT = 800;

async function load(holder, signal) {
  // While someone types, the server need not lay out each draft for a place that is off the screen.
  if (holder.getBoundingClientRect().top > innerHeight) await pause(UNSEEN_WAIT);
  const response = await fetched(holder.dataset.part, { signal });
  const template = document.createElement("template");
  template.innerHTML = await response.text();
  return template.content;
}

export function loadParts(signal, onLoad) {
  for (const holder of document.querySelectorAll("[data-part]:not([inert] *)")) {
    holder.setAttribute("aria-busy", "true");
    load(holder, signal).then(
      (content) => {
        const focused = holder.contains(document.activeElement) && document.activeElement.id;
        holder.replaceWith(content);
        if (focused) document.getElementById(focused)?.focus();
        onLoad();
      },
      (error) => {
        if (signal.aborted) return;
        holder.removeAttribute("aria-busy");
        for (const pending of holder.matches(".pending") ? [holder] : holder.querySelectorAll(".pending")) {
          pending.replaceWith(element("p", "mistake", error.message));
        }
      },
    );
  }
}
