// The guards on offer, each with its drawing, its tick and its price.

import { field } from "./controls.js";
import { el } from "./dom.js";
import { faultLine } from "./faults.js";
import { placeIn } from "./guard-fields.js";
import { kindOf } from "./guard-kinds.js";
import { asked, keepAsked } from "./guard-question.js";
import { fold, tick } from "./parts.js";
import { served } from "./server.js";

/** @type {(offer: Offer, at: number) => HTMLElement} */
function offerCard(offer, at) {
  const { entry } = offer;
  const { title, line, drawing } = kindOf(entry.type);
  /** @param {string} key */
  const box = (key) => field(served.offer[key], placeIn(entry, key), `offers[${at}].${key}`);
  const figures = el(
    "div.figures",
    { hidden: !offer.ticked },
    box("price"),
    fold(`offer-${at}`, "Protection and life", el("div.fields", ["protection", "strike_protection", "life"].map(box))),
  );
  const ticked = tick(entry.name ? `${title}: ${entry.name}` : title, offer.ticked, (checked) => {
    offer.ticked = checked;
    figures.hidden = !checked;
    keepAsked();
  });
  return el(
    "div.field.offer",
    { "data-field": `offers[${at}]`, "data-guard": entry.name ?? entry.type },
    drawing,
    el("div", ticked, el("p.hint", line)),
    figures,
    faultLine(),
  );
}

export const offerCards = () =>
  el(
    "div.field",
    { "data-field": "offers" },
    el(
      "p.hint",
      "Tick those that you could buy. Leave a price empty, and you are told the most that the guard is worth.",
    ),
    el("div.offered", asked.offers.map(offerCard)),
    faultLine(),
  );
