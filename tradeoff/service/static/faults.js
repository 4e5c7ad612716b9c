// Faults, beside the field that they name where there is one.

import { capital, el, fill } from "./dom.js";
import { Refused } from "./server.js";

// The server's fixes are worded for a file.
const FOR_A_FORM = [
  [/^add a line like \S+ = /, "enter a value like "],
  [/^write it in quotes with its unit/, "write it with its unit"],
  [/^write it like \{ min = (.*) \}$/, "enter one, like $1"],
  [/^write it like \[\[.*/, "write one row on each line, with commas between its values"],
  [/^give min and max .*/, "give both ends of the range, or a list of values"],
  [/^(give|list) 1 to \d+, such as .*/, "add at least one"],
];

function sentence({ cause, fix }, inForm) {
  const advice = inForm ? FOR_A_FORM.reduce((text, [old, plain]) => text.replace(old, plain), fix) : fix;
  return `${capital(cause)}. ${capital(advice)}${advice.endsWith("?") ? "" : "."}`;
}

export const isMissing = (fault) => /^it is missing$|needs it$/.test(fault.cause);

export function faultsOf(error) {
  if (!(error instanceof Refused)) throw error;
  return error.faults;
}

export function faultBox(faults, withFile = false) {
  const line = (fault) => {
    const where = [withFile && fault.file !== "request" && fault.file, fault.field].filter(Boolean).join(", ");
    return el("p", where && el("b", `${where}: `), sentence(fault, !withFile));
  };
  return faults.length > 0 && el("div.notice.bad", { role: "alert" }, faults.map(line));
}

/** A handler that reports its failure in `node`. */
export const reporting = (node, action, withFile) => async (event) => {
  fill(node);
  try {
    await action(event);
  } catch (error) {
    fill(node, faultBox(faultsOf(error), withFile));
  }
};

/** Mark the fields under `root` that the faults name, and return the faults that name none of them. */
export function markFaults(root, faults) {
  for (const old of root.querySelectorAll(".field > .fault")) fill(old).hidden = true;
  for (const old of root.querySelectorAll("[aria-invalid]")) old.removeAttribute("aria-invalid");
  const fields = [...root.querySelectorAll("[data-field]")];
  fields.sort((one, other) => other.dataset.field.length - one.dataset.field.length);
  return faults.filter((fault) => {
    const field = fields.find(({ dataset }) =>
      `${fault.field}.`.replaceAll("[", ".[").startsWith(`${dataset.field.replaceAll("[", ".[")}.`),
    );
    if (!field) return true;
    const message = field.querySelector(":scope > .fault");
    message.append(`${sentence(fault, true)} `.replace(/^.*?\. Enter a value like/, "Needed, like"));
    message.hidden = false;
    message.classList.toggle("gentle", isMissing(fault));
    if (!isMissing(fault) && !field.querySelector(".field")) {
      for (const input of field.querySelectorAll("input, textarea")) input.setAttribute("aria-invalid", "true");
    }
    for (let fold = field.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
    return false;
  });
}

export const faultLine = (id) => el("p.fault", { id, hidden: true, "aria-live": "polite" });
