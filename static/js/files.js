// Opening a file, by the button or by dropping it on the editor. The server works out its encoding.

import { ROOT } from "./address.js";
import { replaceGrammar, report } from "./navigation.js";
import { fetched } from "./server.js";

const LARGEST = 4_000_000;
const picker = document.getElementById("file");
const editor = document.querySelector(".editor");
const remark = document.getElementById("file-remark");

function say(text) {
  remark.textContent = text ?? "";
  remark.hidden = !text;
}

async function open(file) {
  if (file.size > LARGEST) return report(`${file.name} is longer than the limit of 1,000,000 bytes. Try a part of it.`);
  try {
    const answer = await (await fetched(new URL("decode", ROOT), { method: "POST", body: file })).json();
    // Without htmx the page is loaded anew, and the remark has to outlive it.
    if (!window.htmx) sessionStorage.setItem("remark", answer.remark);
    say(answer.remark);
    replaceGrammar(answer.text);
  } catch (error) {
    report(`${file.name}: ${error.message}`);
  }
}

export function startFiles() {
  document.getElementById("open").addEventListener("click", () => picker.click());
  document.getElementById("grammar").addEventListener("input", () => say(""));
  picker.addEventListener("change", async () => {
    if (picker.files.length) await open(picker.files[0]);
    picker.value = "";
  });

  // Anywhere on the page: a near miss would otherwise make the browser leave it for the file.
  for (const type of ["dragover", "dragleave", "drop"]) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      editor.classList.toggle("dropping", type === "dragover");
      if (type === "drop") open(event.dataTransfer.files[0]);
    });
  }

  try {
    say(sessionStorage.getItem("remark"));
    sessionStorage.removeItem("remark");
  } catch {
    // Storage can be forbidden.
  }
}
