// One saved boat: its advice, its trials and its files.

import { nameFields } from "./controls.js";
import { button, el } from "./dom.js";
import { draft, keep, open } from "./draft.js";
import { markFaults, reportIn, reporting } from "./faults.js";
import { card, fold, heading } from "./parts.js";
import { keepQuestion, question, replaceQuestion } from "./question.js";
import { readRuns } from "./runs.js";
import { dayOf } from "./saved.js";
import { ask } from "./server.js";

/** @param {Visit} visit */
export async function savedBoatView(visit) {
  const path = /** @type {const} */ (`/api/boats/${visit.id}`);
  const { boat, form } = await ask(`/page/boats/${visit.id}/record`);
  const report = el("div");
  const again = () => savedBoatView(visit);

  /** @type {(what: string, address: string, then: Action) => HTMLElement} */
  const remover = (what, address, then) => {
    const remove = async () => {
      if (!confirm(`Delete ${what}?`)) return;
      await ask(`${path}${address}`, null, "DELETE");
      await then();
    };
    return button("button.link", address ? "Delete" : "Delete this boat", reporting(report, remove), {
      "aria-label": `Delete ${what}`,
    });
  };

  /** @param {Api.KeptAdvice} advice */
  function adviceItem({ id, day, recommendation }) {
    const [href, when] = [`${path}/advice/${id}/advice.html`, dayOf(`${day}T12:00`)];
    return el(
      "li",
      el("b", when),
      el("p", recommendation),
      el(
        "div.actions.apart",
        el("a.link", { href, target: "_blank" }, "Open to print"),
        el("a.link", { href, download: `advice-${day}.html` }, "Download"),
        remover(`the advice of ${when}`, `/advice/${id}`, again),
      ),
    );
  }

  /** @param {Api.KeptTrial} kept */
  function trialItem({ id, created, trial }) {
    const inTable = async () => {
      const { runs } = await readRuns(new File([trial], "the trial"));
      if (open(boat, { runs, saved: boat.id })) location.hash = "#/trial";
    };
    return el(
      "li",
      el("b", dayOf(created)),
      el(
        "div.actions.apart",
        button("button.link", "Open the runs", reporting(report, inTable)),
        el("a.link", { href: `${path}/trials/${id}`, download: "trial.csv" }, "Download"),
        remover(`the trial of ${dayOf(created)}`, `/trials/${id}`, again),
      ),
    );
  }

  const advise = () => {
    const { id, name, customer, scenario } = boat;
    const next = { ...(form ?? { scenario }), name, customer: customer || undefined, saved: { id, name } };
    if (replaceQuestion(next)) location.hash = "#/";
  };
  const edit = () => {
    if (open(boat, { saved: boat.id })) location.hash = "#/boat";
  };
  const deleted = () => {
    if (draft.saved === boat.id) keep({ saved: null });
    if (question.saved?.id === boat.id) delete question.saved;
    keepQuestion();
    location.hash = "#/boats";
  };

  /** @type {{ name?: string, customer?: string }} */
  const names = { name: boat.name, customer: boat.customer };
  async function rename() {
    const body = { name: names.name ?? "", customer: names.customer ?? "" };
    try {
      await ask(path, body, "PATCH");
      if (question.saved?.id === boat.id) Object.assign(question, names, { saved: { id: boat.id, name: body.name } });
      keepQuestion();
      await again();
    } catch (error) {
      reportIn(report, renaming)(error);
    }
  }
  const boxes = nameFields(names, () => markFaults(renaming, []));
  const renaming = el("form", { onsubmit: rename }, boxes, el("button", "Save the names"));

  /** @type {(title: string, items: HTMLElement[], none: string) => HTMLElement} */
  const section = (title, items, none) => card(title, items.length ? el("ul.kept", items) : el("p.hint", none));
  visit.show(
    el(
      "div.column",
      heading(
        boat.name,
        [boat.customer, boat.engine].filter(Boolean).join(" · "),
        button("button.primary", "Advise again", advise),
        button("button", "Edit or study", edit),
      ),
      report,
      section("Advice", boat.advice.map(adviceItem), "None has been saved."),
      section("Trials", boat.trials.map(trialItem), "None has been saved."),
      card(
        "",
        el(
          "div.actions",
          el("a.button", { href: `${path}/boat.zip`, download: "" }, "Everything as a zip"),
          el("a.button", { href: `${path}/boat.toml`, download: "" }, "The boat's file"),
        ),
        fold("rename", "Rename", renaming),
        remover(`“${boat.name}”, with its trials and advice`, "", deleted),
      ),
    ),
  );
}
