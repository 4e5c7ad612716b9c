// A study or a fleet, while the server works on it.

import { el, fill } from "./dom.js";
import { reportIn } from "./faults.js";
import { isUnfinished } from "./parts.js";
import { pause, Refused } from "./server.js";

/**
 * Shows a job's progress in `card`, above what that holds. Gives the job once it has ended, or once the user has moved
 * on. It waits through any restart of the server.
 * @template {Pick<Api.StudySummary, "status" | "progress">} Job
 * @param {HTMLElement} card
 * @param {Job} job
 * @param {() => Promise<Job>} refresh
 * @param {(job: Job) => Child} describe
 * @param {AbortSignal} signal
 */
export async function watch(card, job, refresh, describe, signal) {
  const [status, report] = [el("p", { role: "status" }), el("div")];
  const bar = el("progress", { max: 1, "aria-label": "Progress" });
  card.prepend(status, bar);
  card.append(report);
  while (isUnfinished(job) && !signal.aborted) {
    fill(status, describe(job));
    bar.value = job.progress;
    await pause(400);
    try {
      job = await refresh();
      fill(report);
    } catch (error) {
      if (error instanceof Refused && error.status === 404) throw error;
      reportIn(report)(error);
    }
  }
  return job;
}
