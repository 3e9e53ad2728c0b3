// An opened file. Only the browser holds it, and sends it again for the copy.

import { NO_ANSWER, Refusal, byId, counted, element, say, send, warn } from "./common.js";
import { goOnAt, list, nameOf, offerRestoring, summary } from "./findings.js";

let known; // the suffixes that are read, and the largest size
let opened; // name, content, tracked, findings, ignored, chosen
let request;

export async function formats() {
  known ??= await (await fetch("formats")).json();
  return { ...known, names: known.suffixes.join(", "), limit: `${known.largest / 2 ** 20} MB` };
}

// Resolves to false if there is no file to show. A refused file leaves the earlier one open.
export async function open(file) {
  const earlier = opened;
  close();
  const { signal } = (request = new AbortController());
  byId("file-name").textContent = file.name;
  byId("plan").textContent = "";
  byId("download").hidden = true;
  document.body.classList.add("has-file");
  byId("file-name").focus();
  say("Kontroluji soubor…");
  try {
    if (file.size > (await formats()).largest) throw new Refusal(413, "");
    // Read once: the file may change on the disk, and the findings would not fit it.
    const content = await file.arrayBuffer().catch(() => {
      throw new Refusal(400, "je to složka, nebo k souboru není přístup.");
    });
    const { tracked, findings } = await (await send("findings", { name: file.name }, content, signal)).json();
    opened = { name: file.name, content, tracked, findings, ignored: new Set(), chosen: {} };
  } catch (error) {
    if (signal.aborted) return true;
    warn(await explained(error, file.name, "Soubor se nepodařilo přečíst"));
    if (!earlier) return false;
    opened = earlier;
    byId("file-name").textContent = earlier.name;
  }
  byId("download").textContent = opened.tracked ? "Stáhnout kopii s revizemi" : "Stáhnout opravený text";
  byId("download").hidden = false;
  show();
  return true;
}

export function close() {
  request?.abort();
  opened = null;
  document.body.classList.remove("has-file");
  list([]);
  offerRestoring(0);
  warn("");
}

export function restore() {
  opened.ignored.clear();
  show();
  goOnAt(0, byId("download"));
}

async function explained(error, name, failure) {
  if (!(error instanceof Refusal)) return NO_ANSWER;
  const { names, limit } = await formats();
  if (error.status === 413) return `Soubor „${name}“ je větší než ${limit}. Zkuste ho zkontrolovat příkazem czcheck, nebo ho rozdělte.`;
  if (error.status === 415) return `Soubor „${name}“ má formát, který czcheck nečte. Uložte ho v některém z těchto: ${names}.`;
  return `${failure}: ${error.message}`;
}

const heeded = () => opened.findings.filter(({ id }) => !opened.ignored.has(id));
const correction = ({ id, automatic, replacements }) => opened.chosen[id] ?? (automatic ? replacements[0] : null);

function show() {
  const findings = heeded();
  list(findings, { fix, ignore });
  for (const finding of findings) {
    const [before, written, after] = finding.context;
    finding.outcome = element("span", "outcome");
    const place = finding.line ? `ř. ${finding.line}: ` : "";
    finding.heading.append(finding.outcome, element("span", "excerpt", place, before, element("u", "", written), after));
    showCorrection(finding);
  }
  offerRestoring(opened.ignored.size);
  say(summary(findings.length, opened.ignored.size));
  showPlan();
}

function showCorrection(finding) {
  const chosen = correction(finding);
  finding.outcome.textContent = chosen === null ? "" : ` → ${nameOf(finding, chosen)}`;
  finding.buttons.forEach((button, at) => button.setAttribute("aria-pressed", finding.replacements[at] === chosen));
}

function showPlan() {
  const count = counted(heeded().filter((finding) => correction(finding) !== null).length, "opravu", "opravy", "oprav");
  byId("plan").textContent = opened.tracked
    ? `Kopie dostane ${count} jako sledované změny, které přijmete nebo odmítnete ve Wordu či v LibreOffice. Ostatní chyby dostanou jen komentář.`
    : `Kopie dostane ${count}: všechny bezpečné a ty, které vyberete v seznamu. Zbytek souboru zůstane beze změny.`;
}

// A second press takes the choice back.
function fix(finding, replacement) {
  if (opened.chosen[finding.id] === replacement) delete opened.chosen[finding.id];
  else opened.chosen[finding.id] = replacement;
  showCorrection(finding);
  showPlan();
}

function ignore(finding) {
  const index = heeded().indexOf(finding);
  opened.ignored.add(finding.id);
  show();
  goOnAt(index, byId("download"));
}

byId("download").addEventListener("click", async () => {
  const { name, content, tracked, ignored, chosen } = opened;
  request.abort();
  const { signal } = (request = new AbortController());
  warn("");
  say("Připravuji kopii…");
  try {
    const copy = await (await send("copy", { name, ignored: [...ignored], chosen }, content, signal)).blob();
    const link = element("a", "");
    link.href = URL.createObjectURL(copy);
    link.download = name.replace(/(\.[^.]*)?$/, tracked ? "-revize$1" : "-opraveno$1");
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000); // the browser may still be saving it
    say(`Kopie je hotová: ${link.download}`);
  } catch (error) {
    if (signal.aborted) return;
    say("");
    warn(await explained(error, name, "Kopii se nepodařilo vytvořit"));
  }
});
