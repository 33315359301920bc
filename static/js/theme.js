// Runs before the page is drawn, so that a chosen theme does not flash.
// A projector often wants another theme than the laptop behind it.
(() => {
  const root = document.documentElement;
  try {
    root.dataset.theme = localStorage.getItem("theme") ?? "";
  } catch {
    // Storage can be forbidden; the system's theme then applies.
  }

  document.addEventListener("click", (event) => {
    if (!event.target.closest("#theme")) return;
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const theme = (root.dataset.theme || system) === "dark" ? "light" : "dark";
    root.dataset.theme = theme === system ? "" : theme;
    try {
      localStorage.setItem("theme", root.dataset.theme);
    } catch {
      // It then lasts for this page only.
    }
  });
})();
