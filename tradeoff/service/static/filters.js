// A range of a column to keep, over a histogram of the front; or the names to keep.

import { button, capital, el } from "./dom.js";
import { columnOptions } from "./front.js";
import { adder, tick } from "./parts.js";

const BINS = 28;
const STEPS = 200;

/**
 * @param {Front} front
 * @param {Spanned} column
 * @param {Filter} filter
 * @param {Action} changed
 */
function range(front, column, filter, changed) {
  const { name, low, high } = column;
  /** @type {number[]} */
  const counts = Array(BINS).fill(0);
  for (const row of front.rows) {
    const value = front.value(name, row);
    if (typeof value === "number") counts[Math.min(Math.floor(BINS * front.share(name, value)), BINS - 1)]++;
  }
  const bars = counts.map((count) => el("i", { style: `height: ${100 * Math.sqrt(count / Math.max(...counts))}%` }));
  const decimals = Math.min(Math.max(1 - Math.floor(Math.log10(high - low) - 0.3), 0), 6);
  /** @param {number} share */
  const shown = (share) => (low + share * (high - low)).toLocaleString("en", { maximumFractionDigits: decimals });
  /** @type {(key: "from" | "to", word: string) => HTMLInputElement} */
  const handle = (key, word) =>
    el("input", {
      type: "range",
      max: STEPS,
      "aria-label": `${word} ${column.label}`,
      "data-focus": `${name} ${key}`,
      oninput({ target }) {
        const { from = 0, to = 1 } = filter;
        const share = target.valueAsNumber / STEPS;
        filter[key] = key === "from" ? Math.min(share, to) : Math.max(share, from);
        if (filter[key] === Number(key === "to")) delete filter[key];
        boxes[key].value = typed(filter[key]);
        refresh();
        changed();
      },
    });
  const handles = [handle("from", "Lowest"), handle("to", "Highest")];
  /** @param {number | undefined} share */
  const typed = (share) => (share === undefined ? "" : String(+(low + share * (high - low)).toFixed(decimals + 2)));
  /** @type {(key: "from" | "to", words: string) => HTMLInputElement} */
  const box = (key, words) =>
    el("input", {
      type: "number",
      step: "any",
      value: typed(filter[key]),
      placeholder: shown(Number(key === "to")),
      "aria-label": `${capital(column.label)} ${words}`,
      oninput({ target }) {
        target.ariaInvalid = target.validity.badInput ? "true" : null;
        filter[key] = target.value ? front.share(name, target.valueAsNumber) : undefined;
        refresh();
        changed();
      },
    });
  const boxes = { from: box("from", "at least"), to: box("to", "at most") };

  function refresh() {
    const { from = 0, to = 1 } = filter;
    [from, to].forEach((share, at) => {
      handles[at].value = String(share * STEPS);
      handles[at].setAttribute("aria-valuetext", `${shown(share)} ${column.unit}`);
    });
    // Where the two meet, the one with room to move is on top.
    handles[0].style.zIndex = from > 0.5 ? "2" : "0";
    for (const [at, bar] of bars.entries()) bar.classList.toggle("out", (at + 1) / BINS < from || at / BINS > to);
  }

  refresh();
  return el(
    "div.filter",
    el("b", capital(column.heading)),
    el("div.bins", bars),
    el("div.handles", handles),
    el("div.ends", boxes.from, "to", boxes.to),
  );
}

/**
 * @param {Spanned} column
 * @param {Filter} filter
 * @param {Action} changed
 */
function names(column, filter, changed) {
  /** @type {(name: string) => Action<boolean>} */
  const toggle = (name) => (checked) => {
    const others = (filter.without ?? []).filter((other) => other !== name);
    filter.without = checked ? others : [...others, name];
    changed();
  };
  const ticks = column.names?.map((name) => tick(capital(name), !filter.without?.includes(name), toggle(name)));
  return el("fieldset.filter", el("legend", capital(column.label)), ticks);
}

/**
 * `changed` follows a move of one filter, and `replaced` a change of the set.
 * @param {Front} front
 * @param {Action} changed
 * @param {Action} replaced
 */
export function filterPanel(front, changed, replaced) {
  const { filters } = front.chosen;
  /** @param {Spanned} column */
  const varies = ({ names = [], low, high }) => names.length > 1 || high > low;
  const unused = front.columns.filter((column) => varies(column) && !filters.has(column.name));
  /** @param {string} name */
  const add = (name) => {
    filters.set(name, {});
    replaced();
  };
  return [
    [...filters].map(([name, filter]) => {
      const column = front.named[name];
      return varies(column) && (column.names ? names(column, filter, changed) : range(front, column, filter, changed));
    }),
    adder("Filter by more", columnOptions(unused), add, { "data-focus": "add" }),
    clearButton(front, replaced),
  ];
}

/**
 * @param {Front} front
 * @param {Action} cleared
 */
export function clearButton({ chosen: { filters } }, cleared) {
  const clear = () => {
    for (const name of filters.keys()) filters.set(name, {});
    cleared();
  };
  return button("button.link", "Clear the filters", clear, { "data-focus": "clear" });
}
