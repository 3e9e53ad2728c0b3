// What the editor and the file view share: elements, messages and requests.

export const byId = (id) => document.getElementById(id);

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function button(label, className, action) {
  const made = element("button", className, label);
  made.addEventListener("click", action);
  return made;
}

export function say(message) {
  byId("status").textContent = message;
}

export function warn(message) {
  byId("problem").textContent = message;
}

export function counted(count, one, few, many) {
  return `${count} ${count === 1 ? one : count > 1 && count < 5 ? few : many}`;
}

export class Refusal extends Error {
  constructor(status, reason) {
    super(reason.replace(/^Error: /, ""));
    this.status = status;
  }
}

export const NO_ANSWER = "Server neodpovídá. Běží ještě czcheck serve?";

export async function send(path, choices, content, signal) {
  const body = new Blob([JSON.stringify(choices), "\n", content]);
  const response = await fetch(path, { method: "POST", body, signal });
  if (!response.ok) throw new Refusal(response.status, await response.text());
  return response;
}
