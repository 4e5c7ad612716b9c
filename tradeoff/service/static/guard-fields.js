// The guard screen's boxes, and faults in its words.

import { field } from "./controls.js";
import { place } from "./draft.js";
import { asked, keepAsked, tickedOffers } from "./guard-question.js";
import { CONTROLS, inPageWords, withLabels } from "./question-fields.js";

export const NOT_SAFE = "No guard makes a propeller safe for people. Stop the engine whenever anyone is in the water.";
export const FUEL = "economics.fuel_price";
export const DISTANCE = "economics.distance_per_year";

/** @type {(label: string, hint?: string, units?: string[]) => Control} */
export function figure(label, hint, [metric, imperial = metric, ...others] = []) {
  return { kind: "number", label, hint, keypad: "decimal", others, ...(metric ? { units: { metric, imperial } } : {}) };
}

/**
 * By the name under which each is sent.
 * @type {Record<string, Control>}
 */
export const BOXES = {
  [FUEL]: figure("Fuel price", "", ["/ L", "/ US gal", "/ kWh"]),
  [DISTANCE]: figure("Distance a year", "", ["nmi", "nmi", "km", "mi"]),
  "economics.value_of_time": figure("Value of an hour", "A guard slows the boat"),
  "economics.propeller_price": figure("A new propeller's price", "Some guards need one"),
  "economics.currency": { kind: "text", label: "Currency", placeholder: "Such as USD" },
  "economics.foulings_per_year": figure("Foulings a year", "Times a net or line is caught, with no guard"),
  "economics.cost_per_fouling": figure("Cost of a fouling", "Diver, tow, gear and lost work"),
  "economics.strikes_per_year": figure("Strikes a year", "Times the propeller hits something, with no guard"),
  "economics.cost_per_strike": figure("Cost of a strike", "Repairs and lost work"),
  "operation.cruise_speed": { ...figure("Usual speed", "It must still reach this with a guard"), quantity: "speed" },
  budget: figure("Budget", "Optional. The most to spend in all."),
  fleet: { kind: "text", label: "Fleet's name", hint: "Optional. It heads the report." },
};

/**
 * Each purpose's title, its line, and the boxes for how often it happens and what that costs.
 * @type {Record<Purpose, [title: string, line: string, stakes: string[]]>}
 */
export const PURPOSES = {
  nets: [
    "Nets and lines",
    "Rope, net or weed winds round the propeller.",
    ["economics.foulings_per_year", "economics.cost_per_fouling"],
  ],
  rocks: [
    "Rocks and the bottom",
    "The propeller hits something hard.",
    ["economics.strikes_per_year", "economics.cost_per_strike"],
  ],
  people: ["People", "The boat works near swimmers or divers.", []],
};

export const stakes = () => (asked.purpose ? PURPOSES[asked.purpose][2] : []);

/** @type {(table: object, key: string) => Place} */
export const placeIn = (table, key) => place(table, [key], keepAsked);
/** @param {string} name */
export const figureBox = (name) => field(BOXES[name], placeIn(name.includes(".") ? asked.figures : asked, name), name);

/**
 * Fields, by the labels of their boxes.
 * @param {string} text
 */
export const inGuardWords = (text) =>
  withLabels(
    text.replace(/\b(?:[a-z]+\.)?[a-z]+(?:_[a-z]+)+\b/g, (name) => {
      const label = (BOXES[name] ?? BOXES[`economics.${name}`])?.label;
      return label ? `“${label}”` : name;
    }),
  );

/**
 * The fault at its box.
 * @param {Fault} fault
 * @returns {Fault}
 */
export function atItsBox({ file, field, cause, fix }) {
  const words = { cause: inGuardWords(cause), fix: inGuardWords(fix) };
  if (asked.scope === "sheet" && file && file === asked.sheet?.name)
    return { ...words, field: "sheet", cause: `${[file, field].filter(Boolean).join(", ")}: ${words.cause}` };
  if (field === "boats") return { ...words, field: asked.scope };
  if (field === "name" && asked.scope !== "one") return { ...words, field: "fleet" };
  // The server counts only the guards that are ticked.
  const [, number, key = ""] = field.match(/^guards\[(\d+)\](.*)/) ?? [];
  if (number) return { ...words, field: `offers[${asked.offers.indexOf(tickedOffers()[Number(number) - 1])}]${key}` };
  if (field.startsWith("guards")) return { ...words, field: "offers" };
  return inPageWords({ ...words, field });
}

/**
 * A fault that has no box on show, under its label or in plain words.
 * @param {Fault} fault
 */
export function labelled(fault) {
  const label = (BOXES[fault.field] ?? CONTROLS[fault.field])?.label;
  return { ...fault, field: label ?? fault.field.replace(/^economics$/, "Costs").replace(/[._]/g, " ") };
}

/** What must be given, besides the boat, before the server is asked. A fleet's boats may each have their own stakes. */
export function ungiven() {
  const { scope, purpose, sheet, ticked, figures } = asked;
  /** @type {(lacking: boolean, field: string, fix: string) => Fault[]} */
  const needed = (lacking, field, fix) => (lacking ? [{ field, cause: "this is needed", fix }] : []);
  const costs = [FUEL, DISTANCE, ...(scope === "sheet" ? [] : stakes())];
  return [
    ...needed(scope === "saved" && !Object.keys(ticked).length, "saved", "tick at least one boat"),
    ...needed(scope === "sheet" && !sheet, "sheet", "choose a spreadsheet"),
    ...needed(!purpose, "purpose", "choose what the guard is for"),
    ...costs.flatMap((name) => needed(figures[name] === undefined, name, "type a figure, even a rough one")),
    ...needed(!tickedOffers().length, "offers", "tick at least one guard"),
  ];
}
