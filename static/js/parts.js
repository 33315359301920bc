// Slow parts of a view, such as a large layout, are fetched once the page has shown.

import { element } from "./dom.js";

async function load(holder, signal) {
  const response = await fetch(holder.dataset.part, { signal, headers: { Accept: "application/json" } });
  if (!response.ok) throw new Error((await response.json()).error.message);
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
        const message = error instanceof TypeError ? "The server cannot be reached." : error.message;
        for (const pending of holder.matches(".pending") ? [holder] : holder.querySelectorAll(".pending")) {
          pending.replaceWith(element("p", "mistake", message));
        }
      },
    );
  }
}
