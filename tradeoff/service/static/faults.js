// Faults, beside the field that they name where there is one.

import { capital, el, fill } from "./dom.js";
import { Refused } from "./server.js";

// The server words its faults for a file. The last of these rules take out any of a file's syntax that is left.
/** @type {[RegExp, string][]} */
const FOR_A_FORM = [
  [/^add a line \S+ = \.\.\./, "enter a value"],
  [/^add lines like /, "enter values like "],
  [/^add a line like \S+ = /, "enter a value like "],
  [/^write it in quotes with its unit/, "write it with its unit"],
  [/^write it like \{ min = (.*) \}$/, "enter one, like $1"],
  [/^write it like \[\[.*/, "write one row on each line, with commas between its values"],
  [/^give min and max .*/, "give both ends of the range, or a list of values"],
  [/^(give|list) 1 to \d+, such as .*/, "add at least one"],
  [/^give one, or under .*/, "put the diameter and the pitch each in its own box"],
  [/^add an? \[(\w+)\] table/, "fill in the $1"],
  [/,? or name a CSV file| in quotes/g, ""],
  [/under \[(\w+)\]/g, "in the $1 settings"],
  [/\[\[(duty)\]\](?! profile)/g, "a $1 profile"],
  [/\[\[(\w+)\]\]/g, "$1"],
  [/(?:,? as (?:in )?| or )values = \[.*?\]/g, ""],
  [/ = \{ (min|max) = (.*?) \}/g, " with a $1imum of $2"],
  [/\bset (\S+) = /g, "set $1 to "],
  [/ = (?=["\d[{]|true|false)/g, " "],
];

/** @param {string} said */
const forAForm = (said) => FOR_A_FORM.reduce((text, [old, plain]) => text.replace(old, plain), said);

/**
 * @param {Fault} fault
 * @param {boolean} inForm
 */
function sentence({ cause, fix }, inForm) {
  const [why, advice] = inForm ? [cause, fix].map(forAForm) : [cause, fix];
  return `${capital(why)}. ${capital(advice)}${advice.endsWith("?") ? "" : "."}`;
}

/** @param {Fault} fault */
export const isMissing = (fault) => /^it is missing$|needs it$/.test(fault.cause);

/** @param {unknown} error */
export function faultsOf(error) {
  if (!(error instanceof Refused)) throw error;
  return error.faults;
}

/** @param {Fault[]} faults */
export function faultBox(faults, withFile = false) {
  /** @param {Fault} fault */
  const line = (fault) => {
    const where = [withFile && fault.file !== "request" && fault.file, fault.field].filter(Boolean).join(", ");
    return el("p", where && el("b", `${where}: `), sentence(fault, !withFile));
  };
  return faults.length > 0 && el("div.notice.bad", { role: "alert" }, faults.map(line));
}

/**
 * A handler that reports its failure in `node`.
 * @template [Argument=unknown]
 * @param {HTMLElement} node
 * @param {Action<Argument>} action
 * @param {boolean} [withFile]
 * @returns {(argument: Argument) => Promise<void>}
 */
export const reporting = (node, action, withFile) => async (event) => {
  fill(node);
  try {
    await action(event);
  } catch (error) {
    fill(node, faultBox(faultsOf(error), withFile));
  }
};

/**
 * Mark the fields under `root` that the faults name, and return the faults that name none of them.
 * @param {HTMLElement} root
 * @param {Fault[]} faults
 */
export function markFaults(root, faults) {
  for (const old of root.querySelectorAll(".field > .fault")) fill(old).hidden = true;
  for (const old of root.querySelectorAll("[aria-invalid]")) old.removeAttribute("aria-invalid");
  const fields = [...root.querySelectorAll("[data-field]")];
  fields.sort((one, other) => other.dataset.field.length - one.dataset.field.length);
  return faults.filter((fault) => {
    const field = fields.find(({ dataset }) =>
      `${fault.field}.`.replaceAll("[", ".[").startsWith(`${dataset.field.replaceAll("[", ".[")}.`),
    );
    const message = field?.querySelector(":scope > .fault");
    if (!field || !message) return true;
    message.append(`${sentence(fault, true)} `.replace(/^.*?\. Enter a value like/, "Needed, like"));
    message.hidden = false;
    message.classList.toggle("gentle", isMissing(fault));
    if (!isMissing(fault) && !field.querySelector(".field")) {
      for (const input of field.querySelectorAll("input, textarea")) input.setAttribute("aria-invalid", "true");
    }
    for (let fold = field.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null)
      fold.open = true;
    return false;
  });
}

/**
 * Bring the first fault on show into view, with the focus on its control.
 * @param {HTMLElement} form
 */
export function focusFault(form) {
  const first = form.querySelector(".fault:not([hidden]), [role=alert]");
  first?.parentElement?.querySelector(":is(input, select, .choice)")?.focus({ preventScroll: true });
  first?.scrollIntoView({ block: "center" });
}

/** @param {string} [id] */
export const faultLine = (id) => el("p.fault", { id, hidden: true, "aria-live": "polite" });
