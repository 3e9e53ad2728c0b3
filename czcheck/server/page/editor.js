// The typed text and its underlines.

import { NO_ANSWER, Refusal, byId, element, say, send, warn } from "./common.js";
import { expand, goOnAt, list, offerRestoring, summary } from "./findings.js";

const PAUSE = 300; // milliseconds after the last key
const MOST_ROUNDS = 10; // one correction may uncover another
const text = byId("text");
let findings = [];
let ignored = []; // their offsets move with the text
let previous = text.value;
let timer;
let request;

export function stop() {
  clearTimeout(timer);
  request?.abort();
}

// Resolves to whether the findings are those of the text as it now stands.
export async function check() {
  const found = await findingsOf(text.value, ignored);
  if (!found) return false;
  show(found);
  say(text.value.trim() ? summary(found.length, ignored.length) : "");
  return true;
}

export function restore() {
  ignored = [];
  text.focus();
  check();
}

async function findingsOf(value, spared) {
  stop();
  const { signal } = (request = new AbortController());
  const ids = spared.map(({ rule, offset, length }) => `${rule}:${offset}:${length}`);
  try {
    return (await (await send("findings", { ignored: ids }, value, signal)).json()).findings;
  } catch (error) {
    if (signal.aborted) return null;
    if (!(error instanceof Refusal)) say(NO_ANSWER);
    else if (error.status === 413) say("Text je příliš dlouhý. Otevřete ho jako soubor, nebo ho zkontrolujte po částech.");
    else say(`Kontrola se nezdařila: ${error.message}`);
    return null;
  }
}

function show(found) {
  findings = found;
  list(findings, { fix, ignore });
  offerRestoring(ignored.length);
  const marks = byId("marks");
  marks.replaceChildren();
  let at = 0;
  for (const finding of findings) {
    const [start, end] = [Math.max(at, finding.offset), Math.max(at, finding.offset + finding.length)];
    finding.mark = element("mark", finding.category, text.value.slice(start, end));
    marks.append(text.value.slice(at, start), finding.mark);
    at = end;
  }
  marks.append(text.value.slice(at) + "\n");
}

// The ignored findings after a change of the text. One whose own words have changed is forgotten.
function moved(spared, before, after) {
  const most = Math.min(before.length, after.length);
  let [front, back] = [0, 0];
  while (front < most && before[front] === after[front]) front++;
  while (back < most && before.at(-1 - back) === after.at(-1 - back)) back++;
  return spared.flatMap((one) => {
    if (one.offset + one.length <= front) return [one];
    if (one.offset >= before.length - back) return [{ ...one, offset: one.offset + after.length - before.length }];
    return [];
  });
}

function replace(start, end, replacement) {
  const wanted = text.value.slice(0, start) + replacement + text.value.slice(end);
  text.focus({ preventScroll: true });
  text.setSelectionRange(start, end);
  // These keep the browser's undo history. Chromium's insertText takes seconds over many lines.
  const escaped = replacement.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  if (!(replacement.includes("\n") && document.execCommand("insertHTML", false, escaped))) {
    document.execCommand("insertText", false, replacement);
  }
  if (text.value !== wanted) {
    text.value = wanted;
    changed();
  }
}

async function fix(finding, replacement) {
  const index = findings.indexOf(finding);
  replace(finding.offset, finding.offset + finding.length, replacement);
  if (await check()) goOnAt(index, text);
}

function ignore(finding) {
  const { rule, offset, length } = finding;
  const index = findings.indexOf(finding);
  ignored.push({ rule, offset, length });
  show(findings.filter((other) => other !== finding));
  say(summary(findings.length, ignored.length));
  goOnAt(index, text);
}

// The text changes once, at the end, so that one undo takes it all back.
async function applySafe() {
  let [value, spared, count] = [text.value, ignored, 0];
  say("Opravuji…");
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = await findingsOf(value, spared);
    if (!found) return;
    const safe = found.filter((finding) => finding.automatic);
    if (!safe.length) break;
    let untouched = value.length; // from the end, so that the offsets hold
    for (const { offset, length, replacements: [best] } of safe.reverse()) {
      const end = offset + length;
      if (end > untouched) continue;
      value = value.slice(0, offset) + best + value.slice(end);
      spared = spared.map((one) => (one.offset < end ? one : { ...one, offset: one.offset + best.length - length }));
      untouched = offset;
      count++;
    }
  }
  if (count) {
    const [caret, scroll] = [text.selectionStart, scrollY];
    replace(0, text.value.length, value);
    text.setSelectionRange(caret, caret);
    scrollTo(0, scroll);
  }
  ignored = spared;
  if (await check()) {
    const done = count ? `Použito oprav: ${count}.` : "Žádná oprava není bezpečná.";
    say(findings.length ? `${done} K posouzení: ${summary(findings.length)}.` : count ? done : "Není co opravit.");
  }
}

function changed() {
  stop();
  ignored = moved(ignored, previous, text.value);
  previous = text.value;
  show([]); // the old positions no longer hold
  warn("");
  say("Kontroluji…");
  timer = setTimeout(check, PAUSE);
}

text.addEventListener("input", changed);
byId("apply-safe").addEventListener("click", applySafe);

text.addEventListener("click", () => {
  const at = text.selectionStart;
  expand(findings.find(({ offset, length }) => offset <= at && at <= offset + length));
});

byId("copy").addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(text.value);
  } catch { // the clipboard API needs HTTPS or localhost
    text.select();
    document.execCommand("copy");
  }
  say("Text je ve schránce.");
});
