// The guard screen: the boats, what the guard is for, the costs that decide it, and the guards on offer.

import { button, el, fill } from "./dom.js";
import { faultBox, faultLine, focusFault, markFaults, sending } from "./faults.js";
import { oneBoat, savedBoats, spreadsheet } from "./guard-boats.js";
import { atItsBox, DISTANCE, FUEL, figureBox, NOT_SAFE, PURPOSES, stakes, ungiven } from "./guard-fields.js";
import { offerCards } from "./guard-offers.js";
import { asked, borrowBoat, costNames, fleetRequest, keepAsked } from "./guard-question.js";
import { getVerdict } from "./guard-verdict.js";
import { card, choice, fold, heading } from "./parts.js";
import { ask, refuseIfAny } from "./server.js";

/** @type {Record<Scope, string[]>} */
const SCOPES = { one: ["One boat"], saved: ["A fleet of saved boats"], sheet: ["A fleet in a spreadsheet"] };

/**
 * @param {"scope" | "purpose"} key
 * @param {Record<string, [string, string, string[]] | string[]>} options
 * @param {Action} chosen
 */
function oneOf(key, options, chosen) {
  const buttons = Object.entries(options).map(([value, [title, line]]) => {
    const choose = () => {
      Object.assign(asked, { [key]: value });
      keepAsked();
      chosen();
    };
    return button("button.choice", choice(title, line), choose, {
      "aria-pressed": asked[key] === value,
      "data-focus": value,
    });
  });
  return el("div.field", { "data-field": key }, el(`div.choices.three.${key}`, buttons), faultLine());
}

/** A cost that the purpose does not need still counts, so its fold starts open if it holds one. */
function costs() {
  const main = [FUEL, DISTANCE, ...stakes()];
  const rest = costNames().filter((name) => !main.includes(name));
  const more = fold("costs", "Optional costs", el("div.fields.two", rest.map(figureBox)));
  more.open = rest.some((name) => name in asked.figures);
  return [
    asked.scope !== "one" &&
      el("p.hint", "These are for every boat, unless its row or the boxes beneath it give another figure."),
    el("div.fields.two", main.map(figureBox)),
    more,
  ];
}

/** @param {Visit} visit */
export async function guardFormView({ show, signal }) {
  const { boats: saved } = await ask("/api/boats?search=");
  const [steps, report] = [el("div"), el("div")];
  const go = el("button.primary.go", "Compare guards");
  /** @type {(() => Promise<Fault[]>) | undefined} */
  let checkBoat;

  function render() {
    const { scope, purpose } = asked;
    const boat = scope === "saved" ? undefined : oneBoat(signal, saved, render);
    checkBoat = boat?.check;
    const people = "No price is put on a person. You get the cheapest to run of the guards that enclose the blades.";
    fill(
      steps,
      card(
        scope === "one" ? "1. The boat" : "1. The boats",
        oneOf("scope", SCOPES, render),
        scope === "saved" && savedBoats(saved),
        scope === "sheet" && spreadsheet(),
        boat?.nodes,
        scope !== "one" && el("div.fields.two", ["fleet", "budget"].map(figureBox)),
      ),
      card(
        "2. What the guard is for",
        oneOf("purpose", PURPOSES, render),
        el("p.notice.warn", NOT_SAFE, purpose === "people" && ` ${people}`),
      ),
      card("3. The costs", costs()),
      card("4. The guards on offer", offerCards()),
    );
  }

  /** @param {Fault[]} faults */
  function showFaults(faults) {
    fill(report, faultBox(markFaults(form, faults.map(atItsBox))));
    focusFault(form);
  }

  async function send() {
    refuseIfAny([...((await checkBoat?.()) ?? []), ...ungiven()]);
    showFaults([]);
    go.textContent = "Comparing…";
    try {
      if (asked.scope !== "one") return `#/fleets/${(await ask("/page/fleets", fleetRequest())).id}`;
      await getVerdict();
      return "#/guards/verdict";
    } finally {
      go.textContent = "Compare guards";
    }
  }

  const submit = sending(go, signal, send, showFaults);
  const form = el("form.guarding", { "aria-label": "Guards", onsubmit: submit }, steps, report, go);
  borrowBoat();
  render();
  const lead = "A guard keeps things out of the propeller, and costs speed and fuel.";
  show(el("div.column", heading("Which guard pays", lead), form));
}
