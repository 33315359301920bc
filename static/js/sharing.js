// Copies an export, an address or an <iframe> of the player to the clipboard, and presents in full screen.

import { place } from "./address.js";
import { announce, element } from "./dom.js";
import { fetchOrExplain, LONG_ADDRESS } from "./server.js";

// A button's `data-copy` is the format of an export, or else one of the kinds of address.
const ADDRESS_KINDS = ["step", "address", "embed"];
const IMAGE_KINDS = ["svg", "png"];
const FRAME_HEIGHT_PIXELS = 640;

function absoluteUrl(href) {
  return new URL(href, document.baseURI);
}

function embedCode() {
  const url = absoluteUrl(place().value);
  url.searchParams.set("mode", "embed");
  url.searchParams.delete("why");
  url.searchParams.delete("what");
  const source = url.href.replaceAll("&", "&amp;");
  return `<iframe src="${source}" width="100%" height="${FRAME_HEIGHT_PIXELS}" title="LR Lab"></iframe>`;
}

/** Returns the text or the image that a button copies. An image is always a PNG, because clipboards take no other. */
async function contentToCopy(kind, source) {
  if (kind === "step") return absoluteUrl(place().value).href;
  if (kind === "embed") return embedCode();
  const url = absoluteUrl(source);
  if (kind === "address") return url.href;
  const isImage = IMAGE_KINDS.includes(kind);
  if (isImage) url.searchParams.set("format", "png");
  const response = await fetchOrExplain(url);
  return isImage ? response.blob() : response.text();
}

function clipboardTypes(kind) {
  if (IMAGE_KINDS.includes(kind)) return ["image/png"];
  if (kind === "html") return ["text/html", "text/plain"];
  return ["text/plain"];
}

/** Safari allows writing only directly after the click, so the clipboard is given promises of the content. */
function writeClipboard(kind, promisedContent) {
  const blobs = {};
  for (const type of clipboardTypes(kind)) {
    blobs[type] = promisedContent.then((content) => new Blob([content], { type }));
  }
  return navigator.clipboard.write([new ClipboardItem(blobs)]);
}

function successMessage(kind, content) {
  if (ADDRESS_KINDS.includes(kind) && content.length > LONG_ADDRESS) {
    return "Copied. The address is so long that some mail programs and servers will cut it. Share the grammar file too.";
  }
  return "Copied.";
}

/** A page that is served without HTTPS has no clipboard. Returns a field to copy the text from, or else a message. */
async function manualCopy(promisedContent) {
  let content;
  try {
    content = await promisedContent;
  } catch (error) {
    return error.message;
  }
  if (typeof content !== "string") {
    return "This browser does not let the page copy the image. Right-click the image to copy it.";
  }
  const field = element("textarea", "");
  field.value = content;
  field.readOnly = true;
  field.ariaLabel = "Text to copy";
  return field;
}

async function copy(button) {
  const kind = button.dataset.copy;
  const promisedContent = contentToCopy(kind, button.dataset.source);
  button.parentElement.querySelector(".copied")?.remove();
  const outcome = element("span", "copied");
  try {
    await writeClipboard(kind, promisedContent);
    outcome.append(successMessage(kind, await promisedContent));
  } catch {
    outcome.append(await manualCopy(promisedContent));
  }
  button.parentElement.append(outcome);
  outcome.querySelector("textarea")?.select();
  announce(outcome.textContent);
}

async function enterFullScreen() {
  try {
    await document.documentElement.requestFullscreen();
  } catch {
    // The browser may refuse, or may have no full screen. The page then just fills its window.
  }
}

export function startSharing() {
  document.addEventListener("click", (event) => {
    const button = event.target.closest("[data-copy]");
    if (button) copy(button);
    // Without htmx the link loads a new page, which would end the full screen at once.
    if (event.target.closest("#present") && window.htmx) enterFullScreen();
    if (event.target.closest("#leave") && document.fullscreenElement) document.exitFullscreen();
  });
}
