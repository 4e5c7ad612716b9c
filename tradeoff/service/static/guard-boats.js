// The boats of the guard screen: one that is described or chosen, the saved ones, or a spreadsheet.

import { field } from "./controls.js";
import { button, el, fill } from "./dom.js";
import { faultLine, reporting } from "./faults.js";
import { DISTANCE, figureBox, placeIn, stakes } from "./guard-fields.js";
import { asked, costsOf, keepAsked, useBoat } from "./guard-question.js";
import { chooser, tick } from "./parts.js";
import { MORE, optional, questionnaire } from "./questionnaire.js";
import { ask, packed, saveFile, served } from "./server.js";
import { ownUnit } from "./units.js";

const OWN = [DISTANCE, "economics.foulings_per_year", "economics.strikes_per_year"];
const queried = { length: "" };

/** @param {string} id */
const savedScenario = async (id) => (await ask(`/page/boats/${id}/record`)).boat.scenario;

/**
 * The first screen's questions. `check` gives what is wrong with the answers.
 * @param {AbortSignal} signal
 */
function described(signal) {
  const { engine, box, boxes, anyOf, check } = questionnaire(asked, keepAsked, signal, queried);
  const main = [["length", "hull", "propeller"].map(box), figureBox("operation.cruise_speed")];
  const more = optional("More about the boat", anyOf(MORE), boxes(MORE));
  const nodes = [engine, el("div.fields.two", main, asked.scope === "one" && box("name")), more];
  return { nodes, check: () => check().finally(keepAsked) };
}

/**
 * @param {AbortSignal} signal
 * @param {Api.BoatSummary[]} saved
 * @param {Action} chosen
 */
export function oneBoat(signal, saved, chosen) {
  const report = el("div");
  const { examples } = served;
  const listed = Object.fromEntries([
    ...saved.map(({ id, name }) => [`saved/${id}`, `Saved: ${name}`]),
    ...Object.entries(examples.scenarios).map(([key, { scenario }]) => [`example/${key}`, `Example: ${scenario.name}`]),
  ]);
  const unlisted = asked.scenario && !(asked.source in listed);
  const choices = unlisted ? { [asked.source]: asked.scenario?.name ?? "Your boat", ...listed } : listed;
  /** @param {Value} value */
  async function choose(value) {
    const source = String(value ?? "");
    const [kind, key] = source.split("/");
    useBoat(source, kind === "saved" ? await savedScenario(key) : examples.scenarios[key]?.scenario);
    chosen();
  }
  const label = asked.scope === "one" ? "Boat" : "A typical boat, which fills the sheet's empty cells";
  const menu = field(
    { kind: "choice", label, unset: "Describe it below, or choose one…", choices },
    { get: () => asked.source, set: reporting(report, choose) },
    "source",
  );
  const boat = asked.scenario ? undefined : described(signal);
  return { nodes: [menu, report, boat?.nodes], check: boat?.check };
}

/** @param {Api.BoatSummary[]} saved */
export function savedBoats(saved) {
  for (const id of Object.keys(asked.ticked)) if (!saved.some((boat) => boat.id === id)) delete asked.ticked[id];
  const report = el("div");
  /** @param {Api.BoatSummary} boat */
  function row({ id, name, customer, engine }) {
    const own = el("div.fields.two");
    /** @param {string} key */
    const ownBox = (key) =>
      field(
        { ...served.guards[key], hint: "", placeholder: "As below" },
        placeIn(asked.ticked[id], key),
        `${id}.${key}`,
      );
    const shown = () => [DISTANCE, ...stakes().slice(0, 1), ...Object.keys(asked.ticked[id])];
    const render = () => fill(own, asked.ticked[id] && [...new Set(shown())].map(ownBox));
    /** @param {boolean} checked */
    async function changed(checked) {
      if (checked) {
        const figures = (asked.ticked[id] = {});
        Object.assign(figures, costsOf(await savedScenario(id), OWN));
      } else delete asked.ticked[id];
      keepAsked();
      render();
    }
    const about = el("span.hint", [customer, engine].filter(Boolean).join(" · "));
    return el("li", tick(name, id in asked.ticked, reporting(report, changed)), about, render());
  }
  const none = el("p", "No boat is saved yet. Save each from the Advice or Boat screen, or use a spreadsheet.");
  return el(
    "div.field",
    { "data-field": "saved" },
    saved.length ? el("ul.kept", saved.map(row)) : none,
    report,
    faultLine(),
  );
}

/** Its empty cells leave the typical boat's figures, so it suits any boat as it is. */
function template() {
  const [events, event] = asked.purpose === "rocks" ? ["strikes", "strike"] : ["foulings", "fouling"];
  const boat = `engine,length (${ownUnit("length")}),weight (${ownUnit("mass")}),propeller`;
  const lines = [
    `name,${boat},distance a year (nmi),${events} a year,cost per ${event}`,
    "First boat,,,,,3000,4,1200",
    "Second boat,,,,,1500,1,1200",
  ];
  saveFile(`${lines.join("\r\n")}\r\n`, "fleet-template.csv", "text/csv");
}

export function spreadsheet() {
  const [report, actions] = [el("div"), el("div.actions")];
  /** @param {File[]} files */
  async function upload([file]) {
    asked.sheet = await packed(file);
    keepAsked();
    render();
  }
  const render = () =>
    fill(
      actions,
      chooser("label.button", asked.sheet ? "Choose another" : "Choose a spreadsheet", reporting(report, upload)),
      asked.sheet && el("b", { role: "status" }, asked.sheet.name),
      button("button.link", "Download a template", template),
    );
  const hint = el(
    "p.hint",
    "A CSV or Excel file, with a row for each boat and a column for each way in which they differ.",
  );
  return el("div.field", { "data-field": "sheet" }, render(), hint, report, faultLine());
}
