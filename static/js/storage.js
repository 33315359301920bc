// Keeps small values in the browser. Its storage may be forbidden or full, and the page must work all the same.

/** Returns the text that was saved under `key`, or null. */
export function loadSetting(key) {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

/** Saves a text, or removes it if `text` is null. Returns whether the browser allowed that. */
export function saveSetting(key, text) {
  try {
    if (text === null) {
      localStorage.removeItem(key);
    } else {
      localStorage.setItem(key, text);
    }
  } catch {
    return false;
  }
  return true;
}
