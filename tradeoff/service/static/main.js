// Which view the address shows.

import { adviceView } from "./advice.js";
import { askView } from "./ask.js";
import { boatView } from "./boat.js";
import { el, fill } from "./dom.js";
import { setUnits, units } from "./draft.js";
import { faultBox, faultsOf } from "./faults.js";
import { guardFormView } from "./guard-form.js";
import { fleetView, guardVerdictView } from "./guard-verdict.js";
import { listView } from "./list.js";
import { heading } from "./parts.js";
import { planView } from "./plan.js";
import { erase } from "./plots.js";
import { savedView } from "./saved.js";
import { savedBoatView } from "./saved-boat.js";
import { ask } from "./server.js";
import { startView } from "./start.js";
import { studyView } from "./study.js";
import { trialView } from "./trial.js";
import { chooseSystem, ownSystem } from "./units.js";

/** @type {Record<string, Action<Visit>>} */
const VIEWS = {
  advice: adviceView,
  boats: savedView,
  guards: guardFormView,
  start: startView,
  boat: boatView,
  trial: trialView,
  plan: planView,
  studies: listView,
};
/** @type {Record<string, Action<Visit>>} */
const WITH_AN_ID = { boats: savedBoatView, guards: guardVerdictView, fleets: fleetView, studies: studyView };
// These show the user's own units, whatever those of the boat or the study that was last open.
const OWNERS = [askView, adviceView, savedView, savedBoatView, guardFormView, guardVerdictView, fleetView];
/** @type {Record<string, Choice>} */
const WAYS_BACK = {
  boats: ["#/boats", "Saved boats"],
  guards: ["#/guards", "Guards"],
  fleets: ["#/guards", "Guards"],
};
const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const switches = document.querySelectorAll("[data-units]");
let leaving = new AbortController();
/** @type {[Api.Form, Api.Examples] | undefined} */
let tables;

/** @param {Action<Visit>} view */
function markUnits(view) {
  const system = OWNERS.some((each) => each === view) ? ownSystem() : units();
  for (const each of switches) each.setAttribute("aria-pressed", String(each.dataset.units === system));
}

/**
 * A view calls `show` with its contents. `signal` aborts when the user has moved on.
 * @param {boolean} moved
 */
async function route(moved) {
  leaving.abort();
  const { signal } = (leaving = new AbortController());
  const [, name, id] = location.hash.split("/");
  const views = id && Object.hasOwn(WITH_AN_ID, name) ? WITH_AN_ID : VIEWS;
  const view = Object.hasOwn(views, name) ? views[name] : askView;
  const section = view === askView || view === adviceView ? "#/" : view === fleetView ? "#/guards" : `#/${name}`;
  for (const link of document.querySelectorAll("nav a"))
    link.setAttribute("aria-current", link.hash === section ? "page" : "false");
  markUnits(view);
  /** @param {Child[]} children */
  const show = (...children) => {
    if (signal.aborted) return;
    markUnits(view);
    erase(main);
    fill(main, children);
    if (moved) scrollTo(0, 0);
    if (moved || (document.activeElement === document.body && id))
      main.querySelector("h1")?.focus({ preventScroll: true });
    moved = false;
  };
  try {
    tables ??= await Promise.all([ask("/page/form"), ask("/api/examples")]);
    await view({ show, signal, id: encodeURIComponent(id), form: tables[0], examples: tables[1] });
  } catch (error) {
    const faults = faultsOf(error).map((fault) => ({ ...fault, field: "" }));
    const [href, text] = Object.hasOwn(WAYS_BACK, name) ? WAYS_BACK[name] : ["#/studies", "All studies"];
    show(heading("This cannot be shown"), faultBox(faults), el("a.button", { href }, text));
  }
}

for (const each of switches) {
  each.addEventListener("click", () => {
    chooseSystem(each.dataset.units);
    setUnits(each.dataset.units);
    route(false);
  });
}
addEventListener("hashchange", () => route(true));
route(false);
