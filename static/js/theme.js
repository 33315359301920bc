// Lets the user choose the light or the dark theme, because a projector often needs another one than the laptop.
// This is a classic script that runs before the page is drawn, so that the wrong theme never flashes.
(() => {
  const STORAGE_KEY = "theme";
  const root = document.documentElement;

  function restoreTheme() {
    try {
      root.dataset.theme = localStorage.getItem(STORAGE_KEY) ?? "";
    } catch {
      // The browser may forbid storage. The system's theme then applies.
    }
  }

  function switchTheme() {
    const systemTheme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const oldTheme = root.dataset.theme || systemTheme;
    const newTheme = oldTheme === "dark" ? "light" : "dark";
    // An empty value means that the page follows the system again.
    root.dataset.theme = newTheme === systemTheme ? "" : newTheme;
    try {
      localStorage.setItem(STORAGE_KEY, root.dataset.theme);
    } catch {
      // Without storage, the choice lasts only for this page.
    }
  }

  restoreTheme();
  document.addEventListener("click", (event) => {
    if (event.target.closest("#theme")) switchTheme();
  });
})();
