// The few designs that differ in ways that matter, and what lies around the balanced pick.

import { capital, el } from "./dom.js";
import { grid, tick } from "./parts.js";

/**
 * Each row of the table starts with its design's row on the front, and then its name.
 * @param {Front} front
 * @param {Api.Table} shortlist
 * @param {Action<number>} toggle
 */
export function shortlistTable(front, { headings, rows }, toggle) {
  const titles = headings.slice(2).map(capital);
  /** @param {string[]} cells */
  const line = ([number, name, ...changes]) => {
    const row = Number(number);
    const words = capital(name.replaceAll("\n", " "));
    const attributes = { "aria-label": `Side by side: ${words}`, "data-focus": `short ${row}` };
    const box = tick(words, front.chosen.compared.includes(row), () => toggle(row), attributes);
    const fails = !front.passes(row);
    return el(
      fails ? "tr.out" : "tr",
      el("th.name", { scope: "row" }, box, fails && el("p.hint", "Fails the filters")),
      changes.map((text) => el("td.name", text)),
    );
  };
  const head = ["Design", ...titles].map((title) => el("th.name", { scope: "col" }, title));
  return [
    el("p.hint", "These differ in ways that matter. Gains and losses are against the balanced pick."),
    grid("table.shortlist", "Shortlist", head, rows.map(line)),
  ];
}
