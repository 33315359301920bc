// From a lesson or the help, "Workbench" leads back to the grammar that this tab showed last.

const KEY = "workbench";

try {
  if (document.getElementById("editor") && self === top) {
    addEventListener("pagehide", () => sessionStorage.setItem(KEY, location.href));
  }
  const [link, last] = [document.getElementById("way-back"), sessionStorage.getItem(KEY)];
  if (link && last) link.href = last;
} catch {
  // Storage can be forbidden.
}
