// Copying: an exported image or text, its address, the address of this step, and an <iframe> of the player.

import { place } from "./address.js";
import { announce, element } from "./dom.js";
import { fetched, LONG_ADDRESS } from "./server.js";

const LONGEST_PREVIEW = 6000;

const absolute = (href) => new URL(href, document.baseURI);

function embedCode() {
  const url = absolute(place().value);
  url.searchParams.set("mode", "embed");
  for (const name of ["why", "what"]) url.searchParams.delete(name);
  const frame = Object.assign(document.createElement("iframe"), { width: "100%", height: 640, title: "LR Lab" });
  return frame.outerHTML.replace("<iframe", `<iframe src="${url.href.replaceAll("&", "&amp;")}"`);
}

/** What a button copies. Pictures go as PNG, which is all that clipboards take. */
function content({ copy, source }) {
  if (copy === "step") return absolute(place().value).href;
  if (copy === "embed") return embedCode();
  const url = absolute(source);
  if (copy === "address") return url.href;
  const isImage = copy === "svg" || copy === "png";
  if (isImage) url.searchParams.set("format", "png");
  return fetched(url).then((response) => (isImage ? response.blob() : response.text()));
}

async function copy(button) {
  const kind = button.dataset.copy;
  const promised = Promise.resolve(content(button.dataset));
  const typed = (type) => promised.then((data) => new Blob([data], { type }));
  const types = { svg: ["image/png"], png: ["image/png"], html: ["text/html", "text/plain"] }[kind] ?? ["text/plain"];
  button.parentElement.querySelector(".copied")?.remove();
  const outcome = element("span", "copied", "Copied.");
  try {
    // Safari only allows this at once, so the clipboard is given promises.
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(types.map((type) => [type, typed(type)])))]);
    if (["step", "address", "embed"].includes(kind) && (await promised).length > LONG_ADDRESS) {
      outcome.append(" It is very long, and some mail programs and servers will cut it: share the file too.");
    }
  } catch {
    // Pages that are served without HTTPS have no clipboard.
    const data = await promised.catch((error) => error);
    if (typeof data === "string") {
      outcome.replaceChildren(
        Object.assign(element("textarea", ""), { value: data, readOnly: true, ariaLabel: "Copy this" }),
      );
    } else {
      outcome.textContent = data.message ?? "This browser will not copy it here. Right-click the picture instead.";
    }
  }
  button.parentElement.append(outcome);
  outcome.querySelector("textarea")?.select();
  announce(outcome.textContent);
}

export function mountPreview() {
  const preview = document.querySelector(".preview");
  const [image, text] = [preview?.querySelector("img"), preview?.querySelector("pre")];
  const refuse = (error) => {
    preview.replaceChildren(element("p", "mistake", error.message));
    preview.nextElementSibling.remove();
  };
  const explain = () => fetched(image.src).catch(refuse);
  if (image?.complete && !image.naturalWidth) explain();
  image?.addEventListener("error", explain);
  if (!text) return;
  fetched(text.dataset.source)
    .then((response) => response.text())
    .then((source) => {
      text.textContent = source.slice(0, LONGEST_PREVIEW) + (source.length > LONGEST_PREVIEW ? "\n…" : "");
    }, refuse);
}

export function startSharing() {
  document.addEventListener("click", (event) => {
    const button = event.target.closest("[data-copy]");
    if (button) copy(button);
    // A browser may refuse; the page then fills its window instead.
    if (event.target.closest("#present") && window.htmx) document.documentElement.requestFullscreen?.().catch(() => {});
    if (event.target.closest("#leave") && document.fullscreenElement) document.exitFullscreen();
  });
}
