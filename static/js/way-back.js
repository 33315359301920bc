// On a lesson or the help page, the link "Workbench" leads back to the grammar that this browser tab showed last.

const STORAGE_KEY = "workbench";

function rememberWorkbench() {
  // A lesson embeds players in frames, and those must not count as the user's own work.
  const isEmbedded = window.self !== window.top;
  if (document.getElementById("editor") && !isEmbedded) {
    addEventListener("pagehide", () => sessionStorage.setItem(STORAGE_KEY, location.href));
  }
}

function linkToWorkbench() {
  const link = document.getElementById("way-back");
  const lastAddress = sessionStorage.getItem(STORAGE_KEY);
  if (link && lastAddress) link.href = lastAddress;
}

try {
  rememberWorkbench();
  linkToWorkbench();
} catch {
  // The browser may forbid storage. The link then leads to the front page.
}
