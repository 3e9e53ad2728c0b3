// The list of findings, and the tree of a finding's sentence.

import { button, byId, counted, element } from "./common.js";

let shown = [];

export function nameOf({ labels, replacements }, replacement) {
  const label = labels[replacements.indexOf(replacement)];
  return label.trim() ? label : label ? "(mezera)" : "(smazat)";
}

export function summary(count, ignoredCount) {
  if (count) return counted(count, "nález", "nálezy", "nálezů");
  return ignoredCount ? "Žádný další nález." : "Žádná chyba nenalezena.";
}

// `actions` has fix(finding, replacement) and ignore(finding).
export function list(findings, actions) {
  shown = findings;
  byId("findings").replaceChildren();
  for (const finding of findings) byId("findings").append(card(finding, actions));
}

export function offerRestoring(count) {
  byId("restore").hidden = !count;
  byId("restore").textContent = `Vrátit ignorované (${count})`;
}

export function expand(chosen) {
  for (const finding of shown) {
    if (finding.detail.hidden === (finding !== chosen)) continue;
    finding.detail.hidden = finding !== chosen;
    finding.heading.setAttribute("aria-expanded", String(finding === chosen));
    finding.mark?.classList.toggle("chosen", finding === chosen);
  }
  chosen?.detail.parentElement.scrollIntoView({ block: "nearest" });
}

// The keyboard goes on at the finding that took the place of a settled one.
export function goOnAt(index, otherwise) {
  const next = shown[Math.min(index, shown.length - 1)];
  expand(next);
  (next?.heading ?? otherwise).focus();
}

function card(finding, actions) {
  const toggle = () => expand(finding.detail.hidden ? finding : null);
  finding.heading = button(element("b", "", finding.context[1]), "heading", toggle);
  finding.heading.append(element("span", "", `${finding.context[1] && " – "}${finding.title}`));
  finding.heading.setAttribute("aria-expanded", "false");
  finding.buttons = finding.replacements.map((fix) => button(nameOf(finding, fix), "fix", () => actions.fix(finding, fix)));
  finding.detail = element(
    "div",
    "detail",
    element("p", "", finding.message),
    ...finding.buttons,
    button("Ignorovat", "", () => actions.ignore(finding)),
  );
  if (finding.sentence) finding.detail.append(button("Zobrazit rozbor", "", () => showTree(finding.sentence)));
  finding.detail.hidden = true;
  return element("li", finding.category, finding.heading, finding.detail);
}

async function showTree(sentence) {
  const body = new URLSearchParams({ text: sentence });
  const response = await fetch("tree", { method: "POST", body }).catch(() => null);
  if (response?.status === 200) {
    const image = new Image();
    image.alt = `Závislostní strom věty: ${sentence}`;
    image.addEventListener("load", () => URL.revokeObjectURL(image.src));
    image.src = URL.createObjectURL(await response.blob());
    byId("drawing").replaceChildren(image);
  } else {
    byId("drawing").replaceChildren("Tuto větu se nepodařilo rozebrat.");
  }
  byId("tree").showModal();
}
