// Slow parts of a view, such as a large layout, are fetched once the page has shown.

import { element } from "./dom.js";

const UNSEEN_WAIT = 800;
const RETRIES = 3;

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function ask(address, signal, retries) {
  const response = await fetch(address, { signal, headers: { Accept: "application/json" } });
  if (response.status !== 503 || !retries) return response;
  await pause(1000 * Number(response.headers.get("Retry-After") ?? 2));
  return ask(address, signal, retries - 1);
}

async function load(holder, signal) {
  // While someone types, the server need not lay out each draft for a place that is off the screen.
  if (holder.getBoundingClientRect().top > innerHeight) await pause(UNSEEN_WAIT);
  const response = await ask(holder.dataset.part, signal, RETRIES);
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
