// Pieces that several views show.

import { capital, el } from "./dom.js";

export function heading(title, lead, ...actions) {
  document.title = `${title} · tradeoff`;
  const words = el("div", el("h1", { tabindex: -1 }, title), lead && el("p.lead", lead));
  return el("div.heading", words, el("div.actions", actions));
}

export const card = (title, ...children) => el("section.card", title && el("h2", title), children);
export const bullets = (lines) =>
  el(
    "ul",
    lines.map((line) => el("li", line)),
  );
export const fold = (name, summary, ...children) =>
  el("details", { "data-fold": name }, el("summary", summary), children);

/** A study's messages name metrics and limits as a problem file does. */
export const inWords = (line) =>
  line
    .replace(/ = \{ min = (.+?) \}/g, " at least $1")
    .replace(/(?<![.\w])[a-z]+(_[a-z]+)+/g, (name) => name.replaceAll("_", " "));

export const caveats = ({ warnings = [], assumptions = [] }) => [
  warnings.length > 0 && el("div.notice.warn", el("b", "Worth knowing"), bullets(warnings.map(inWords))),
  assumptions.length > 0 && fold("assumptions", `What was estimated (${assumptions.length})`, bullets(assumptions)),
];

export const tiles = (figures) =>
  el(
    "dl.tiles",
    figures.map(({ label, value, unit }) =>
      el("div", el("dt", label), el("dd", value, unit && el("small", ` ${unit}`))),
    ),
  );

export const scroller = (label, ...children) =>
  el("div.scroll", { tabindex: 0, role: "region", "aria-label": label }, children);

/** One of the tables that the terminal and the report also show. */
export function table({ title, headings, rows, names, note, breaks }) {
  const kind = (at) => (at < names ? ".name" : "");
  const head = el(
    "tr",
    headings.map((text, at) => el(`th${kind(at)}`, { scope: "col" }, capital(text))),
  );
  const body = rows.map((row, number) =>
    el(
      breaks.includes(number) ? "tr.break" : "tr",
      row.map((text, at) => el(`td${kind(at)}`, text)),
    ),
  );
  return [scroller(title, el("table", el("thead", head), el("tbody", body))), note && el("p.hint", note)];
}

/** Looks like a button, and opens the file chooser. */
export function chooser(tag, content, attributes, chosen) {
  const input = el("input.unseen", {
    type: "file",
    ...attributes,
    async onchange() {
      const files = [...input.files];
      if (files.length) await chosen(files);
      input.value = "";
    },
  });
  return el(tag, input, content);
}

const STATUS = { queued: "Queued", running: "Running", done: "Done", failed: "Failed", cancelled: "Cancelled" };
export const isUnfinished = ({ status }) => status === "queued" || status === "running";
export const badge = ({ status, progress }) =>
  el(`span.badge.${status}`, STATUS[status], status === "running" && ` ${Math.round(100 * progress)} %`);

export const needsBoat = (title) => [
  heading(title),
  card(
    "First, a boat",
    el("p", "Describe your boat, or start from an example."),
    el("a.button.primary", { href: "#/" }, "Choose a boat"),
  ),
];
