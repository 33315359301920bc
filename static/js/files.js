// Opens a file that the user has chosen or dropped on the page. The server finds out its encoding.

import { ROOT } from "./address.js";
import { replaceGrammar } from "./navigation.js";
import { fetchOrExplain, showTrouble } from "./server.js";

/** The server's limit is on the decoded text. No encoding makes a file more than four times as large as that. */
const MOST_TEXT_BYTES = 1_000_000;
const MOST_FILE_BYTES = 4 * MOST_TEXT_BYTES;

const picker = document.getElementById("file");
const editor = document.querySelector(".editor");
const remark = document.getElementById("file-remark");

/** Shows the server's remark about the encoding. An empty text hides it. */
function showRemark(text) {
  remark.textContent = text ?? "";
  remark.hidden = !text;
}

async function openFile(file) {
  if (file.size > MOST_FILE_BYTES) {
    const limit = MOST_TEXT_BYTES.toLocaleString("en");
    showTrouble(`${file.name} is longer than the limit of ${limit} bytes. Try a smaller part of it.`);
    return;
  }
  try {
    const response = await fetchOrExplain(new URL("decode", ROOT), { method: "POST", body: file });
    const decoded = await response.json();
    showRemark(decoded.remark);
    replaceGrammar(decoded.text);
  } catch (error) {
    showTrouble(`${file.name}: ${error.message}`);
  }
}

function handleDrag(event) {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  editor.classList.toggle("dropping", event.type === "dragover");
  if (event.type === "drop") openFile(event.dataTransfer.files[0]);
}

export function startFiles() {
  document.getElementById("open").addEventListener("click", () => picker.click());
  document.getElementById("grammar").addEventListener("input", () => showRemark(""));
  picker.addEventListener("change", async () => {
    if (picker.files.length > 0) await openFile(picker.files[0]);
    picker.value = "";
  });
  // The whole window takes the file. Otherwise a drop beside the editor would make the browser leave the page.
  for (const type of ["dragover", "dragleave", "drop"]) {
    addEventListener(type, handleDrag);
  }
}
