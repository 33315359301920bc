// Fills the preview in the export panel, or explains why the export has failed.

import { element } from "./dom.js";
import { fetchOrExplain } from "./server.js";

const LONGEST_PREVIEW = 6000;

function showFailure(preview, error) {
  preview.replaceChildren(element("p", "mistake", error.message));
  // The buttons after the preview would download or copy the file, and there is none.
  preview.nextElementSibling.remove();
}

/** An image cannot say why it has failed to load, so its address is fetched again to get the message. */
function explainBrokenImage(preview, image) {
  const explain = () => fetchOrExplain(image.src).catch((error) => showFailure(preview, error));
  const hasFailedAlready = image.complete && image.naturalWidth === 0;
  if (hasFailedAlready) explain();
  image.addEventListener("error", explain);
}

async function loadText(preview, listing) {
  try {
    const response = await fetchOrExplain(listing.dataset.source);
    const text = await response.text();
    listing.textContent = text.length > LONGEST_PREVIEW ? `${text.slice(0, LONGEST_PREVIEW)}\n…` : text;
  } catch (error) {
    showFailure(preview, error);
  }
}

export function mountPreview() {
  const preview = document.querySelector(".preview");
  if (!preview) return;
  const image = preview.querySelector("img");
  const listing = preview.querySelector("pre");
  if (image) explainBrokenImage(preview, image);
  if (listing) loadText(preview, listing);
}
