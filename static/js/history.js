// Writes to the browser's history. Browsers refuse a page that does so too often: Safari throws an error after 100
// writes, and Chromium silently ignores those past 200 in ten seconds. So the writes are spaced out, each one is
// checked, and the page's links never depend on one that has not happened.

const WINDOW_MILLISECONDS = 10_000;
/** This many writes in one window happen at once. Further ones are gathered, and written after a short delay. */
const PROMPT_WRITES = 30;
const DELAY_MILLISECONDS = 200;
const RETRY_MILLISECONDS = 1000;

/** This is the entry for what the page shows. The browser's own entry differs until it has been written. */
let entry = { address: location.href, state: history.state, isNew: false };
let isWritten = true;
let timer = null;
let writeTimes = [];

/** The grammar is part of the path, so two addresses have the same grammar if they are in the same folder. */
function folderOf(address) {
  return new URL(".", address).href;
}

/** Relative links start from the grammar's folder. While the browser's address lacks it, a <base> names it. */
function anchorLinks() {
  document.querySelector("base")?.remove();
  if (folderOf(entry.address) === folderOf(location.href)) return;
  const base = document.createElement("base");
  base.href = entry.address;
  document.head.prepend(base);
}

/** Returns whether the browser has taken the entry. */
function tryToWrite() {
  writeTimes.push(performance.now());
  try {
    history[entry.isNew ? "pushState" : "replaceState"](entry.state, "", entry.address);
  } catch {
    return false;
  }
  return location.href === entry.address && JSON.stringify(history.state) === JSON.stringify(entry.state);
}

function cancelTimer() {
  clearTimeout(timer);
  timer = null;
}

function writeNow() {
  cancelTimer();
  if (isWritten) return;
  isWritten = tryToWrite();
  if (isWritten) {
    entry.isNew = false;
  } else {
    timer = setTimeout(writeNow, RETRY_MILLISECONDS);
  }
}

function writeSoon() {
  isWritten = false;
  writeTimes = writeTimes.filter((time) => time > performance.now() - WINDOW_MILLISECONDS);
  if (writeTimes.length < PROMPT_WRITES) {
    writeNow();
  } else {
    timer ??= setTimeout(writeNow, DELAY_MILLISECONDS);
  }
}

/** Records an address that the server has answered, as a new entry or in place of the current one. */
export function writeAddress(url, asNewEntry) {
  const isNew = asNewEntry && url.href !== entry.address;
  // The entry that is left behind must have its last step, for Back.
  if (isNew) writeNow();
  entry = { address: url.href, state: null, isNew: isNew || entry.isNew };
  isWritten = false;
  writeNow();
  anchorLinks();
}

/** Records a small change of the address, such as a step. This may be called at any rate. */
export function amendAddress(url) {
  const hasMoved = folderOf(url) !== folderOf(entry.address);
  entry.address = url.href;
  writeSoon();
  if (hasMoved) anchorLinks();
}

/** A draft is text that the server has not seen yet. It is kept in the history, for reload and Back. */
export function keepDraft(draft) {
  entry.state = { draft };
  isWritten = false;
  writeNow();
}

export function savedDraft() {
  return history.state?.draft;
}

/** Handles Back and Forward. `trySwap(href)` returns whether it can show that address without a reload. */
export function followHistory(trySwap) {
  // A click may leave the page, and Back must then return to it as it is now.
  document.addEventListener("click", (event) => event.target.closest("a:not([data-go]), form") && writeNow(), true);
  addEventListener("popstate", () => {
    const shownAddress = entry.address;
    // A write that is still waiting belongs to the entry that has been left.
    cancelTimer();
    entry = { address: location.href, state: history.state, isNew: false };
    isWritten = true;
    if (location.href.split("#")[0] === shownAddress.split("#")[0]) return;
    const hasSameGrammar = folderOf(location.href) === folderOf(shownAddress) && !savedDraft();
    if (hasSameGrammar && trySwap(location.href)) return;
    location.reload();
  });
}
