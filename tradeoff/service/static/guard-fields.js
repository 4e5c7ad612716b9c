// The guard screen's boxes, and which of them each fault belongs to.

import { field } from "./controls.js";
import { place } from "./draft.js";
import { inFileAt } from "./faults.js";
import { asked, keepAsked, tickedOffers } from "./guard-question.js";
import { served } from "./server.js";

export const NOT_SAFE = "No guard makes a propeller safe for people. Stop the engine whenever anyone is in the water.";
export const FUEL = "economics.fuel_price";
export const DISTANCE = "economics.distance_per_year";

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
export const figureBox = (name) =>
  field(served.guards[name], placeIn(name.includes(".") ? asked.figures : asked, name), name);

/**
 * The fault at its box.
 * @param {Fault} fault
 * @returns {Fault}
 */
export function atItsBox(fault) {
  const { file, field } = fault;
  if (asked.scope === "sheet" && file && file === asked.sheet?.name) return inFileAt("sheet", fault);
  if (field === "boats") return { ...fault, field: asked.scope };
  if (field === "name" && asked.scope !== "one") return { ...fault, field: "fleet" };
  // The server counts only the guards that are ticked.
  const [, number, key = ""] = field.match(/^guards\[(\d+)\](.*)/) ?? [];
  if (number) return { ...fault, field: `offers[${asked.offers.indexOf(tickedOffers()[Number(number) - 1])}]${key}` };
  return field.startsWith("guards") ? { ...fault, field: "offers" } : fault;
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
