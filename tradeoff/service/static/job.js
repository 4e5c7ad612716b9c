// A study or a fleet, while the server works on it.

import { el, fill } from "./dom.js";
import { faultBox, faultsOf } from "./faults.js";
import { isUnfinished } from "./parts.js";
import { pause, Refused } from "./server.js";

/**
 * The `nodes` show a job's progress, and `report` any trouble. `ended` gives the job once it has ended, or once the
 * user has moved on. It waits through any restart of the server.
 * @template {Pick<Api.StudySummary, "status" | "progress">} Job
 * @param {Job} job
 * @param {() => Promise<Job>} refresh
 * @param {(job: Job) => Child} describe
 * @param {AbortSignal} signal
 */
export function watch(job, refresh, describe, signal) {
  const [status, report] = [el("p", { role: "status" }), el("div")];
  const bar = el("progress", { max: 1, "aria-label": "Progress" });
  async function poll() {
    while (isUnfinished(job) && !signal.aborted) {
      fill(status, describe(job));
      bar.value = job.progress;
      await pause(400);
      try {
        job = await refresh();
        fill(report);
      } catch (error) {
        if (error instanceof Refused && error.status === 404) throw error;
        fill(report, faultBox(faultsOf(error)));
      }
    }
    return job;
  }
  return { nodes: [status, bar], report, ended: poll() };
}
