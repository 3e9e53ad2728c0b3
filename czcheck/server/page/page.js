// Switches between the typed text and a file.

import { NO_ANSWER, byId, warn } from "./common.js";
import * as editor from "./editor.js";
import * as file from "./file.js";

async function open(files) {
  if (files.length > 1) warn("Soubory otevírejte po jednom.");
  if (files.length !== 1) return;
  editor.stop();
  if (await file.open(files[0])) return;
  document.body.classList.remove("has-file");
  byId("open").focus();
  editor.check();
}

byId("open").addEventListener("click", () => byId("picker").click());

byId("picker").addEventListener("change", ({ target }) => {
  open([...target.files]);
  target.value = ""; // so that the same file can be chosen again
});

byId("close").addEventListener("click", () => {
  file.close();
  byId("text").focus();
  editor.check();
});

byId("restore").addEventListener("click", () => (document.body.classList.contains("has-file") ? file : editor).restore());

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return; // dragged text goes to the text area
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") open([...event.dataTransfer.files]);
  });
}

editor.check();
file.formats().then(
  ({ suffixes, names, limit }) => {
    byId("picker").accept = suffixes.join(",");
    byId("formats").textContent = `Soubor sem můžete i přetáhnout (${names}; nejvýše ${limit}).`;
  },
  () => warn(NO_ANSWER),
);
