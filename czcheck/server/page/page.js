"use strict";

const PAUSE = 300; // milliseconds after the last key
const [text, marks, list, statusLine, dialog, drawing] =
  ["text", "marks", "findings", "status", "tree", "drawing"].map((id) => document.getElementById(id));
let matches = [];
let timer;
let request;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function button(label, className, action) {
  const made = element("button", className, label);
  made.addEventListener("click", action);
  return made;
}

function post(path, fields, signal) {
  return fetch(path, { method: "POST", body: new URLSearchParams(fields), signal });
}

function summary(count) {
  if (count === 0) return text.value.trim() ? "Žádná chyba nenalezena." : "";
  return `${count} ${count === 1 ? "nález" : count < 5 ? "nálezy" : "nálezů"}`;
}

async function check() {
  clearTimeout(timer);
  request?.abort();
  const { signal } = (request = new AbortController());
  try {
    const response = await post("v2/check", { language: "cs", text: text.value }, signal);
    if (!response.ok) {
      statusLine.textContent = response.status === 413 ? "Text je příliš dlouhý. Zkontrolujte ho po částech." : "Kontrola se nezdařila.";
      return;
    }
    show((await response.json()).matches);
    statusLine.textContent = summary(matches.length);
  } catch {
    if (!signal.aborted) statusLine.textContent = "Server neodpovídá. Běží ještě czcheck serve?";
  }
}

function show(found) {
  matches = found;
  marks.replaceChildren();
  list.replaceChildren(...matches.map(card));
  let at = 0;
  for (const match of matches) {
    const [start, end] = [Math.max(at, match.offset), Math.max(at, match.offset + match.length)];
    match.mark = element("mark", match.rule.category.id, text.value.slice(start, end));
    marks.append(text.value.slice(at, start), match.mark);
    at = end;
  }
  marks.append(text.value.slice(at) + "\n");
}

function card(match) {
  const written = text.value.substr(match.offset, Math.min(match.length, 60));
  match.heading = button(element("b", "", written), "heading", () => choose(match.detail.hidden ? match : null));
  match.heading.append(element("span", "", ` – ${match.shortMessage}`));
  match.heading.setAttribute("aria-expanded", "false");
  match.detail = element(
    "div",
    "detail",
    element("p", "", match.message),
    ...match.replacements.map(({ value }) => button(value || "(smazat)", "fix", () => apply(match, value))),
    button("Zobrazit rozbor", "", () => showTree(match.sentence)),
  );
  match.detail.hidden = true;
  return element("li", match.rule.category.id, match.heading, match.detail);
}

function choose(chosen) {
  for (const match of matches) {
    match.detail.hidden = match !== chosen;
    match.heading.setAttribute("aria-expanded", String(match === chosen));
    match.mark.classList.toggle("chosen", match === chosen);
  }
  chosen?.detail.parentElement.scrollIntoView({ block: "nearest" });
}

async function apply(match, replacement) {
  const index = matches.indexOf(match);
  text.focus({ preventScroll: true });
  text.setSelectionRange(match.offset, match.offset + match.length);
  // Unlike setRangeText, this keeps the browser's undo history.
  if (!document.execCommand("insertText", false, replacement)) text.setRangeText(replacement);
  await check();
  const next = matches[Math.min(index, matches.length - 1)];
  if (next) {
    choose(next);
    next.heading.focus();
  }
}

async function showTree(sentence) {
  const response = await post("tree", { text: sentence }).catch(() => null);
  if (response?.status === 200) {
    const image = new Image();
    image.alt = `Závislostní strom věty: ${sentence}`;
    image.addEventListener("load", () => URL.revokeObjectURL(image.src));
    image.src = URL.createObjectURL(await response.blob());
    drawing.replaceChildren(image);
  } else {
    drawing.replaceChildren("Tuto větu se nepodařilo rozebrat.");
  }
  dialog.showModal();
}

text.addEventListener("input", () => {
  request?.abort();
  show([]); // the old positions no longer hold
  statusLine.textContent = "Kontroluji…";
  clearTimeout(timer);
  timer = setTimeout(check, PAUSE);
});

text.addEventListener("click", () => {
  const at = text.selectionStart;
  choose(matches.find((match) => match.offset <= at && at <= match.offset + match.length));
});

document.getElementById("copy").addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(text.value);
  } catch { // the clipboard API needs HTTPS or localhost
    text.select();
    document.execCommand("copy");
  }
  statusLine.textContent = "Text je ve schránce.";
});

check();
