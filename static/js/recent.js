// Keeps a list of the grammars that the user has written or opened, and shows it in the menu "Recent".
// A grammar that is being edited keeps one entry. Another entry begins when most of the text has been replaced.

import { joinHref, place, ROOT, splitHref } from "./address.js";
import { element } from "./dom.js";
import { loadSetting, saveSetting } from "./storage.js";

const STORAGE_KEY = "recent";
const MOST_ENTRIES = 12;
const LONGEST_PATH = 200_000;
/** The first group is the packed grammar. A packed input may follow it. */
const WORKBENCH_PATH = /^g\/([\w-]+)[\w.-]*\/[a-z]+(\?|$)/;
/** These options belong to one moment or one screen, and not to the grammar. */
const PASSING_OPTIONS = ["mode", "step", "why", "what"];

const menu = document.getElementById("recent");
const editor = document.getElementById("grammar");

/** This has the text and the entry of the grammar that is being edited, as it was last saved. */
let saved = null;
/** A deletion is not saved at once, since the user may be erasing the grammar to write another one. */
let unsaved = null;
/** This grammar was shown when the list was cleared, so it must not come back by itself. */
let clearedText = null;

function grammarOf(entry) {
  return WORKBENCH_PATH.exec(entry.path)[1];
}

function isEntry(value) {
  const hasTexts = typeof value?.path === "string" && typeof value.opening === "string";
  return hasTexts && WORKBENCH_PATH.test(value.path) && !Number.isNaN(new Date(value.time).getTime());
}

function loadEntries() {
  try {
    return JSON.parse(loadSetting(STORAGE_KEY)).filter(isEntry);
  } catch {
    // Nothing has been saved yet, or something else has spoiled the list.
    return [];
  }
}

/** If the storage is full, the oldest entries are left out. If not even one fits, the old list stays. */
function saveEntries(entries) {
  for (let count = Math.min(entries.length, MOST_ENTRIES); count > 0; count -= 1) {
    if (saveSetting(STORAGE_KEY, JSON.stringify(entries.slice(0, count)))) return;
  }
}

/** Returns the share of the words of `oldText` that `newText` still has, or has begun to extend. */
function shareKept(oldText, newText) {
  if (newText.startsWith(oldText.trimEnd())) return 1;
  const newWords = new Set(newText.match(/[\p{L}\p{N}]+|\S/gu));
  const oldWords = [...new Set(oldText.match(/[\p{L}\p{N}]+|\S/gu))];
  return oldWords.filter((word) => newWords.has(word)).length / oldWords.length;
}

/** Returns whether `newText` is `oldText` with some of its characters left out. */
function isDeletion(oldText, newText) {
  let matched = 0;
  for (let index = 0; index < oldText.length; index += 1) {
    if (oldText[index] === newText[matched]) matched += 1;
  }
  return matched === newText.length && newText.length < oldText.length;
}

function save(grammar) {
  const isEdit = saved !== null && shareKept(saved.text, grammar.text) > 0.5;
  const replaced = [grammarOf(grammar.entry)];
  if (isEdit) replaced.push(grammarOf(saved.entry));
  saveEntries([grammar.entry, ...loadEntries().filter((entry) => !replaced.includes(grammarOf(entry)))]);
  saved = grammar;
  unsaved = null;
}

function saveDeletion() {
  if (unsaved) save(unsaved);
}

function currentEntry() {
  const { view, parameters } = splitHref(place().dataset.path);
  for (const name of PASSING_OPTIONS) {
    parameters.delete(name);
  }
  return { path: joinHref(view, parameters), opening: place().dataset.opening, time: Date.now() };
}

/** Notes the grammar that the page now shows. The examples have a menu of their own. */
export function noteGrammar(text) {
  const { dataset } = place();
  const isEmbedded = dataset.mode === "embed" || window.self !== window.top;
  if (isEmbedded || "unreadable" in dataset || text === clearedText || dataset.path.length > LONGEST_PATH) return;
  if ("example" in dataset) {
    beginAnotherGrammar();
    return;
  }
  const grammar = { text, entry: currentEntry() };
  if (saved && isDeletion(saved.text, text)) {
    unsaved = grammar;
  } else {
    save(grammar);
  }
}

/** Makes the next grammar a new entry, however much it is like the current one. */
export function beginAnotherGrammar() {
  saveDeletion();
  saved = null;
}

function handleBeforeInput(event) {
  const rest = editor.value.slice(0, editor.selectionStart) + editor.value.slice(editor.selectionEnd);
  if (rest.trim() !== "" || event.inputType.startsWith("history")) return;
  // If the text is gone already, the last deletions were only steps towards that.
  if (editor.value.trim() === "") unsaved = null;
  beginAnotherGrammar();
}

function listItem(entry) {
  const link = element("a", "");
  link.href = new URL(entry.path, ROOT);
  const time = new Date(entry.time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  link.append(element("samp", "", entry.opening), element("span", "", time));
  const item = element("li", "");
  item.append(link);
  return item;
}

function showEntries() {
  const entries = loadEntries();
  menu.querySelector("ul").replaceChildren(...entries.map(listItem));
  menu.querySelector("button").hidden = entries.length === 0;
}

function clearEntries() {
  saveSetting(STORAGE_KEY, null);
  saved = null;
  unsaved = null;
  clearedText = editor.value;
  showEntries();
  menu.querySelector("summary").focus();
}

export function startRecent() {
  menu.hidden = false;
  menu.querySelector("summary").addEventListener("click", showEntries);
  menu.querySelector("button").addEventListener("click", clearEntries);
  editor.addEventListener("beforeinput", handleBeforeInput);
  editor.addEventListener("blur", saveDeletion);
  addEventListener("pagehide", saveDeletion);
  noteGrammar(editor.defaultValue);
}
