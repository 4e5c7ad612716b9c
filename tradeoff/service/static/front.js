// A study's front, and what the user has chosen to see of it.

import { capital } from "./dom.js";
import { recalled, remember } from "./storage.js";

export const MOST_COMPARED = 3;
/** @type {(columns: Api.DesignColumn[]) => Choice[]} */
export const columnOptions = (columns) => columns.map(({ name, label }) => [name, capital(label)]);

const [KEY, MOST_REMEMBERED] = ["tradeoff.fronts.1", 50];
// By study, the latest last. Ranges are shares of a column's span, so that they survive a change of units.
/** @type {Map<string, Omit<Chosen, "filters"> & { filters: [string, Filter][] }>} */
const choices = new Map(recalled(KEY));
/** @param {Offered} pick */
export const isBalanced = (pick) => pick.title.includes("balanced");

export class Front {
  /**
   * @param {string} id
   * @param {Api.StudyView} view
   */
  constructor(id, view) {
    this.view = view;
    this.rows = view.rows.slice(1);
    this.places = Object.fromEntries(view.rows.map((row, at) => [row, at]));
    this.columns = view.columns.map(withSpan);
    this.named = Object.fromEntries(this.columns.map((column) => [column.name, column]));
    const kept = choices.get(id);
    this.id = id;
    this.chosen = kept ? { ...kept, filters: new Map(kept.filters) } : firstChoices(view, this.columns);
  }

  /** Remember what is chosen, for the next visit. */
  keep() {
    const entry = { ...this.chosen, filters: [...this.chosen.filters] };
    choices.set(this.id, entry);
    // Another tab may have stored its own study since.
    const stored = new Map(recalled(KEY));
    stored.delete(this.id);
    remember(KEY, [...stored, [this.id, entry]].slice(-MOST_REMEMBERED));
  }

  /** @type {(name: string, row: number) => number | string | null} */
  value = (name, row) => this.named[name].values[this.places[row]];
  /** @type {(name: string, row: number) => number} */
  number = (name, row) => Number(this.value(name, row));
  /** @type {(name: string, row: number) => string} */
  text = (name, row) => this.named[name].texts[this.places[row]];
  /** @type {(name: string, row: number) => string} */
  change = (name, row) => this.named[name].changes?.[this.places[row]] ?? "";
  /** @type {(name: string, row: number) => number[] | null | undefined} */
  band = (name, row) => this.named[name].bands?.[this.places[row]];
  /** @type {(name: string, row: number) => string | null | undefined} */
  span = (name, row) => this.named[name].spans?.[this.places[row]];
  /** @param {number} row */
  pick = (row) => this.view.picks.find((pick) => pick.row === row);

  /**
   * A design's sizes and names. A study stored by an earlier release has none, so there it is its first variables.
   * @param {number} row
   */
  name(row) {
    const variables = this.columns.filter((column) => !column.metric).slice(0, 4);
    /** @param {Api.DesignColumn} column */
    const part = ({ name, label, unit }) => `${label} ${this.text(name, row)} ${unit ?? ""}`.trim();
    return this.view.names?.[this.places[row]] ?? variables.map(part).join(", ");
  }

  /** The variables, then the objectives. */
  get defining() {
    return this.columns.filter((column) => !column.metric || column.name in this.view.objectives);
  }

  /**
   * @param {string} name
   * @param {number} value
   */
  share(name, value) {
    const { low, high } = this.named[name];
    return high > low ? (value - low) / (high - low) : 0.5;
  }

  /**
   * A filter has `from` and `to`, or for a column of names those `without` which it passes.
   * @param {number} row
   */
  passes(row) {
    for (const [name, { from = 0, to = 1, without = [] }] of this.chosen.filters) {
      const value = this.value(name, row);
      if (typeof value === "string") {
        if (without.includes(value)) return false;
      } else if (from > 0 || to < 1) {
        const share = this.share(name, value ?? 0);
        if (value === null || share < from - 1e-9 || share > to + 1e-9) return false;
      }
    }
    return true;
  }

  /**
   * The picks that pass the filters, and in place of each that fails, the best designs that pass.
   * @returns {Offered[]}
   */
  offered() {
    const passing = this.rows.filter((row) => this.passes(row));
    if (!passing.length) return [];
    const aims = Object.entries(this.view.objectives).filter(([name]) => this.named[name].high > this.named[name].low);
    /** @param {(row: number) => number} cost */
    const least = (cost) => passing.reduce((best, row) => (cost(row) < cost(best) ? row : best));
    /** @type {(aim: string[], row: number) => number} */
    const behind = ([name, sense], row) => Math.abs(this.share(name, this.number(name, row)) - Number(sense === "max"));
    const kept = this.view.picks.filter((pick) => this.passes(pick.row));
    const failed = this.view.picks.filter((pick) => !kept.includes(pick));
    /** @type {Map<number, string[]>} */
    const others = new Map();
    /** @type {(row: number, title: string) => void} */
    const add = (row, title) => void others.set(row, [...(others.get(row) ?? []), title]);
    for (const pick of failed.filter(isBalanced)) {
      const nearest = least((row) => Math.hypot(...aims.map((aim) => behind(aim, row) - behind(aim, pick.row))));
      add(nearest, "nearest to balanced");
    }
    for (const aim of aims.filter((each) => failed.some((pick) => behind(each, pick.row) < 1e-9))) {
      const best = least((row) => behind(aim, row));
      add(best, `${aim[1] === "max" ? "most" : "least"} ${this.named[aim[0]].label}`);
    }
    return [...new Set([...kept.map((pick) => pick.row), ...others.keys()])].map((row) => {
      const standsIn = others.has(row) && `${others.get(row)?.join(", ")} within the filters`;
      return { row, title: [this.pick(row)?.title, standsIn].filter(Boolean).join("; ") };
    });
  }

  /**
   * Add a design to those compared, in place of the oldest if there are too many, or take it out.
   * @param {number} row
   */
  toggle(row) {
    const { compared } = this.chosen;
    this.chosen.compared = compared.includes(row)
      ? compared.filter((other) => other !== row)
      : [...compared, row].slice(-MOST_COMPARED);
  }
}

/** @type {(view: Api.StudyView, columns: Spanned[]) => Chosen} */
function firstChoices({ axes: [x, y, colour], picks, objectives }, columns) {
  const first = picks.find(isBalanced) ?? picks[0];
  const filters = new Map(Object.keys(objectives).map((name) => [name, {}]));
  for (const { name, names = [] } of columns) if (names.length > 1 && names.length <= 8) filters.set(name, {});
  return { x: x ?? "", y: y ?? "", colour: colour ?? "", filters, compared: [first.row], sort: null };
}

/** @type {(column: Api.DesignColumn) => Spanned} */
function withSpan(column) {
  const known = column.values.slice(1).filter((value) => value !== null);
  if (column.unit === null) return { ...column, names: [...new Set(known.map(String))], low: NaN, high: NaN };
  return { ...column, low: Math.min(...known.map(Number)), high: Math.max(...known.map(Number)) };
}
