// Talking to the server.

/** Carries faults, each with its file, field, cause and fix. */
export class Refused extends Error {
  /**
   * @param {Fault[]} faults
   * @param {number} [status]
   */
  constructor(faults, status) {
    super(faults[0].cause);
    this.faults = faults;
    this.status = status;
  }
}

/**
 * @param {string} path
 * @param {object | null} [body]
 */
async function send(path, body, method = body ? "POST" : "GET") {
  let response;
  try {
    const json = body && { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
    response = await fetch(path, { method, ...json });
  } catch {
    throw new Refused([{ field: "", cause: "the server cannot be reached", fix: "check that it is running" }], 0);
  }
  if (response.status === 401) location.reload();
  if (response.ok) return response;
  const unexplained = { faults: [{ field: "", cause: `the server answered ${response.status}`, fix: "try again" }] };
  throw new Refused((await response.json().catch(() => unexplained)).faults, response.status);
}

/**
 * @template {string} Address
 * @template {object | null} [Sent=null]
 * @template {"GET" | "POST" | "PUT" | "PATCH" | "DELETE"} [Method=Sent extends null ? "GET" : "POST"]
 * @param {Served<Address, Method>} path
 * @param {Sent} [body]
 * @param {Method} [method]
 * @returns {Promise<Answer<Operation<Address, Method>>>}
 */
export async function ask(path, body, method) {
  const response = await send(path, body, method);
  const answer = response.status === 204 ? null : await response.json();
  if (answer?.faults) throw new Refused(answer.faults, response.status);
  return answer;
}

/** @type {(path: string, body?: object) => Promise<string>} */
export const textOf = async (path, body) => (await send(path, body)).text();

/**
 * @param {string} text
 * @param {string} name
 */
export function saveFile(text, name, type = "text/html") {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// What fits in a request once it is in base64.
const LARGEST_FILE = 1_400_000;

/** @param {File} file */
export async function packed(file) {
  if (file.size > LARGEST_FILE) {
    throw new Refused([{ file: file.name, field: "", cause: "it is over the limit of 1.4 MB", fix: "thin it out" }]);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { name: file.name, base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) };
}

/**
 * A function that runs `request` once calls to it pause, and passes on only the newest outcome.
 * @template Outcome
 * @param {AbortSignal} signal
 * @param {() => Promise<Outcome>} request
 * @param {Action<Outcome>} done
 * @param {Action<unknown>} failed
 */
export function latest(signal, request, done, failed) {
  /** @type {number | undefined} */
  let timer;
  let count = 0;
  return (pause = 250) => {
    const mine = ++count;
    /** @type {<T>(handle: Action<T>) => Action<T>} */
    const ifNewest = (handle) => (outcome) => mine === count && !signal.aborted && handle(outcome);
    clearTimeout(timer);
    timer = setTimeout(() => signal.aborted || request().then(ifNewest(done), ifNewest(failed)), pause);
  };
}

/** @param {number} milliseconds */
export const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));
