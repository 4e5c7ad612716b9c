// Every study on the server.

import { button, el, fill } from "./dom.js";
import { reportIn, reporting } from "./faults.js";
import { badge, emptyCard, heading, isUnfinished } from "./parts.js";
import { ask, pause } from "./server.js";

/** @param {string} time */
const when = (time) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
const MOST_CHANGES = 4;

/** @param {string[]} changes */
function rerun(changes) {
  if (!changes.length) return "Run again with nothing changed.";
  const more = changes.length > MOST_CHANGES ? `; and ${changes.length - MOST_CHANGES} more` : "";
  return `Changed since the run before. ${changes.slice(0, MOST_CHANGES).join("; ")}${more}.`;
}

/** @param {Visit} visit */
export async function listView({ show, signal }) {
  const [list, report] = [el("div"), el("div")];
  /** @type {Api.ListedStudy[]} */
  let studies = [];

  /** @param {Api.ListedStudy} study */
  function item(study) {
    const cancel = () => ask(`/api/studies/${study.id}/cancel`, null, "POST").then(refresh);
    const remove = () =>
      confirm(`Delete “${study.name}” and its results?`) &&
      ask(`/api/studies/${study.id}`, null, "DELETE").then(refresh);
    const [word, action] = isUnfinished(study) ? ["Cancel", cancel] : ["Delete", remove];
    const found = study.designs && `${study.designs.toLocaleString("en")} on the front`;
    return el(
      "li",
      el(
        "div",
        el("a", { href: `#/studies/${study.id}`, "data-focus": study.id }, study.name),
        el("p.hint", [study.boat, when(study.created), found].filter(Boolean).join(" · ")),
        study.changes && el("p.hint.changes", rerun(study.changes)),
      ),
      study.designs === 0 ? el("span.badge.failed", "No design") : badge(study),
      button("button", word, reporting(report, action), {
        "aria-label": `${word} ${study.name}`,
        "data-focus": `${study.id}-action`,
      }),
    );
  }

  async function refresh() {
    studies = await ask("/page/studies");
    const none = emptyCard("No studies yet", "Each study that you run is kept here.");
    fill(list, studies.length ? el("ul.card.studies", studies.map(item)) : none);
  }

  await refresh();
  show(
    heading(
      "Studies",
      "Each has its own address, and stays until you delete it.",
      el("a.button.primary", { href: "#/plan" }, "New study"),
    ),
    report,
    list,
  );
  while (studies.some(isUnfinished)) {
    await pause(1000);
    if (signal.aborted) return;
    await refresh().then(() => fill(report), reportIn(report));
  }
}
