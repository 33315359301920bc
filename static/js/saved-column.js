// Gives the editor's column the width and the fold that column.js has saved.
// This is a classic script that runs before the page is drawn, so that the column never jumps.
(() => {
  let width;
  let isFolded;
  try {
    width = Number(localStorage.getItem("column-width"));
    isFolded = localStorage.getItem("column-folded") === "true";
  } catch {
    // The browser may forbid storage, and then nothing was saved.
    return;
  }
  if (Number.isFinite(width) && width > 0) document.documentElement.style.setProperty("--chosen-width", `${width}px`);
  if (!isFolded) return;

  // The body has not been read yet.
  const observer = new MutationObserver(() => {
    const bench = document.querySelector(".bench");
    if (!bench) return;
    observer.disconnect();
    bench.classList.toggle("folded", "mayFold" in bench.dataset);
  });
  observer.observe(document.documentElement, { childList: true, subtree: true });
})();
