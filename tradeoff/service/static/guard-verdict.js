// Which guard pays, for one boat or a fleet: the verdict first, then what it rests on.

import { foldedAssumptions } from "./assumptions.js";
import { button, el } from "./dom.js";
import { faultsOf, reporting } from "./faults.js";
import { NOT_SAFE, PURPOSES, ungiven } from "./guard-fields.js";
import { asked, guardRequest } from "./guard-question.js";
import { watch } from "./job.js";
import { bullets, card, caveats, foldedTable, heading, table } from "./parts.js";
import { ask, cached, saveFile, textOf } from "./server.js";
import { printAs } from "./sheet.js";

/** For the one boat as it stands. */
export const getVerdict = cached(guardRequest, (body) => ask("/page/guards", body));

/** @type {(view: Api.GuardsView, about: string, actions: Child[], ...details: Child[]) => HTMLElement} */
function answer(view, about, actions, ...details) {
  document.title = `Guards for ${view.name}`;
  return el(
    "div.column.broad",
    el(
      "section.card.verdict",
      el("p.kicker", `${view.name} · ${about}`, el("a", { href: "#/guards" }, "Change the figures")),
      el("h1", { tabindex: -1 }, view.recommendation),
      view.remarks.length > 0 && bullets(view.remarks),
      el(
        "div.actions",
        button("button.primary", "Print", () => print()),
        actions,
      ),
      !view.recommendation.startsWith(NOT_SAFE.slice(0, NOT_SAFE.indexOf("."))) && el("p.notice.warn", NOT_SAFE),
    ),
    details,
    card("How sure it is", caveats(view.warnings), foldedAssumptions(view)),
  );
}

/** @param {Visit} visit */
export async function guardVerdictView({ show, signal }) {
  // Whatever is wrong is shown beside its box when the form is sent.
  const view =
    asked.scope === "one" && !ungiven().length && (await getVerdict().catch((error) => void faultsOf(error)));
  if (signal.aborted) return;
  if (!view) return location.replace("#/guards");
  const trouble = el("div");
  const report = async () => {
    const [before, after] = view.report.split("\0");
    saveFile(before + (await textOf("/static/plotly.js")) + after, view.file);
  };
  const [first, ...rest] = view.tables;
  const purpose = PURPOSES[asked.purpose ?? "nets"][0];
  const actions = [button("button", "Report", reporting(trouble, report))];
  show(answer(view, purpose, actions, trouble, card(first.title, table(first), rest.map(foldedTable))));
  printAs(view.report, signal, "h1, .sheet, .warnings, footer");
}

/** @type {(fleet: Api.FleetView, visit: Visit) => Promise<Api.FleetView>} */
function follow(fleet, { show, signal, id }) {
  const stop = button("button", "Stop", () => (stop.disabled = true));
  async function refresh() {
    if (!stop.disabled) return ask(`/page/fleets/${id}`);
    await ask(`/api/fleets/${id}`, null, "DELETE");
    return /** @type {const} */ ({ ...fleet, status: "cancelled" });
  }
  /** @param {Api.FleetView} job */
  const describe = ({ progress, boats }) =>
    `Comparing guards. Boats done: ${Math.round(progress * boats)} of ${boats}.`;
  const waiting = el("div.card.waiting", stop);
  show(el("div.column", heading(`Guards for ${fleet.name}`), waiting));
  return watch(waiting, fleet, refresh, describe, signal);
}

/** @param {Visit} visit */
export async function fleetView(visit) {
  const { show, signal, id } = visit;
  let fleet = await ask(`/page/fleets/${id}`);
  if (fleet.status === "running") fleet = await follow(fleet, visit);
  if (signal.aborted) return;
  if (fleet.status === "cancelled") return location.replace("#/guards");
  const { view, boats } = fleet;
  if (!view) {
    const back = el("a.button", { href: "#/guards" }, "Change the figures");
    return show(el("div.column", heading(`Guards for ${fleet.name}`), card("It failed", el("p", fleet.error), back)));
  }
  const actions = [
    button("button", "Report", () => saveFile(view.report, view.file)),
    el("a.button", { href: `/api/fleets/${id}/fleet.xlsx`, download: "fleet.xlsx" }, "Spreadsheet"),
  ];
  const failed = view.failed.map(([name, error]) => el("p", el("b", `${name}: `), error));
  show(
    answer(
      view,
      boats === 1 ? "1 boat" : `${boats} boats`,
      actions,
      failed.length > 0 && card("Left out", el("div.notice.bad", failed)),
      view.tables.map((each) => card(each.title, table(each))),
    ),
  );
  printAs(view.report, signal);
}
