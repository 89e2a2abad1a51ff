// An assignment: keeps drafts, hands in, and retries until the server has replied.
//
// It posts the same form as the page does without it, one request at a time. The server decides
// what may replace what (see `boxes.rs`), so a request can be repeated safely. Until the server
// has a text, it is also kept in this browser.

import { find, form as found, makeScrollable, parts, warn } from "./parts.js";

/** Milliseconds from an edit to its draft, and between two looks at what other pages have done. */
const SAVE_AFTER = 2000;
const LOOK_EVERY = 20_000;

/** Milliseconds before the first retry, before the later ones, and before a request is given up. */
const FIRST_RETRY = 500;
const LAST_RETRY = 5000;
const PATIENCE = 30_000;

/**
 * @typedef {{text: string, base: string, shown: string}} Box
 * @typedef {{page: string, boxes: Record<string, Box>, button?: [string, string]}} Job
 * @typedef {{error?: string, parts?: Record<string, Box & {receipt: string, history: string}>,
 *   schedule: string, progress: string, is_closed: boolean, seconds_left: number | null}} Reply
 */

if (!(found instanceof HTMLFormElement)) throw new Error("the page has no form");
const form = found;
const trouble = find(document.body, ".trouble", HTMLElement);

/** @param {string} name */
function hidden(name) {
  return find(form, `input[name="${CSS.escape(name)}"]`, HTMLInputElement);
}

/** The name of this page, whose drafts no other page overwrites. */
const page = crypto.getRandomValues(new Uint32Array(3)).join("");
const prefix = `casteljau ${hidden("token").value} ${form.dataset.student} ${form.dataset.exercise}\n`;

/** The text of each box that the server is known to have. */
const saved = new Map(parts.map(({ id, box }) => [id, box.defaultValue]));

/** @type {Job[]} The requests that have had no reply, of which the first is being sent. */
const jobs = [];
let timer = setTimeout(sync, Math.min(LOOK_EVERY, 1000 * (Number(form.dataset.left) + 1) || LOOK_EVERY));
let isSaveDue = false;
let retryNow = () => {};

function unsaved() {
  return parts.filter(({ id, box }) => box.value !== saved.get(id));
}

/** @returns {Record<string, Box>} */
function boxes(which = parts) {
  const each = which.map(({ id, box }) => {
    return [id, { text: box.value, base: hidden(`base:${id}`).value, shown: hidden(`shown:${id}`).value }];
  });
  return Object.fromEntries(each);
}

/**
 * Uses the browser's storage, which may be forbidden or full.
 * @param {(storage: Storage) => void} use
 */
function locally(use) {
  try {
    use(localStorage);
  } catch {
    // The page still warns before it is left with a text that the server lacks.
  }
}

function keepLocally() {
  const kept = { time: Date.now(), page, boxes: boxes(unsaved()) };
  locally((storage) => {
    if (unsaved().length > 0) storage.setItem(prefix + page, JSON.stringify(kept));
    else storage.removeItem(prefix + page);
  });
}

/**
 * Gives the reply to a job, or nothing if it should be sent again.
 * @param {Job} job
 * @returns {Promise<Reply | undefined>}
 */
async function post(job, keepalive = false) {
  const body = new URLSearchParams({ token: hidden("token").value, seen: hidden("seen").value, page: job.page });
  for (const [id, { text, base, shown }] of Object.entries(job.boxes)) {
    for (const [name, value] of Object.entries({ answer: text, base, shown })) body.set(`${name}:${id}`, value);
  }
  if (job.button) body.set(...job.button);
  let message = form.dataset.offline;
  try {
    const signal = AbortSignal.timeout?.(PATIENCE);
    const url = `?lang=${document.documentElement.lang}&as=json`;
    const response = await fetch(url, { method: "POST", body, keepalive, signal });
    const reply = await response.json();
    if (response.status < 500 && ![408, 429].includes(response.status)) return reply;
    message = `${reply.error ?? ""} ${form.dataset.retrying}`;
  } catch {
    // The connection is lost, or a proxy has replied in the server's place.
  }
  tell(message);
}

/** @param {string} [message] */
function tell(message = "") {
  if (!message) trouble.replaceChildren();
  else if (trouble.textContent !== message) warn(trouble, message);
}

/** @type {WeakMap<Element, string>} */
const filled = new WeakMap();

/**
 * Replaces some markup only if it has changed, which spares the focus and screen readers.
 * @param {Element} place
 * @param {string} html
 */
function fill(place, html) {
  if ((filled.get(place) ?? place.innerHTML).trim() !== html.trim()) place.innerHTML = html;
  filled.set(place, html);
}

/**
 * @param {Job} job
 * @param {Reply} reply
 */
function apply(job, reply) {
  tell(reply.error);
  if (!reply.parts) {
    for (const part of parts.filter(({ result }) => result.textContent === form.dataset.sending)) markUnsent(part);
    return;
  }
  for (const part of parts) {
    const [sent, now] = [job.boxes[part.id], reply.parts[part.id]];
    if (!sent || !now) continue;
    const [base, shown] = [hidden(`base:${part.id}`), hidden(`shown:${part.id}`)];
    const later = jobs.flatMap(({ boxes }) => boxes[part.id] ?? []);
    const isAsSent = [part.box.value, ...later.map(({ text }) => text)].every((text) => text === sent.text);
    // A text that was typed since builds on what was sent, and never on an answer not yet shown.
    if (isAsSent || now.text === sent.text) {
      for (const box of later.filter((box) => box.base === sent.base)) Object.assign(box, { base: now.base, shown: now.shown });
      if (base.value === sent.base) [base.value, shown.value] = [now.base, now.shown];
      saved.set(part.id, sent.text);
    }
    if (isAsSent) {
      if (now.text !== sent.text) {
        part.box.value = now.text;
        part.changed();
        saved.set(part.id, part.box.value);
        for (const box of later) box.text = part.box.value;
      }
      fill(part.result, now.receipt);
    }
    fill(find(part.card, ".history ol", HTMLElement), now.history);
    find(part.card, ".history", HTMLElement).hidden = !now.history;
    part.box.readOnly = reply.is_closed;
    for (const buttons of part.card.querySelectorAll(":scope > .buttons")) buttons.toggleAttribute("hidden", reply.is_closed);
  }
  fill(find(document.body, ".schedule", HTMLElement), reply.schedule);
  fill(find(document.body, ".progress", HTMLElement), reply.progress);
  find(document.body, ".unsent", HTMLElement).hidden = !form.querySelector(".result .unsaved");
  // The browser's copy goes only once the server has the text.
  if (job.page !== page) locally((storage) => storage.removeItem(prefix + job.page));
  keepLocally();
  makeScrollable();
}

/** @param {Job} job */
async function enqueue(job) {
  retryNow();
  if (jobs.push(job) > 1) return;
  let next = LOOK_EVERY;
  for (let wait = FIRST_RETRY; jobs.length > 0; ) {
    const reply = await post(jobs[0]);
    if (reply) {
      apply(jobs.splice(0, 1)[0], reply);
      const isEdited = reply.parts && unsaved().length > 0;
      next = isEdited ? SAVE_AFTER : Math.min(LOOK_EVERY, 1000 * ((reply.seconds_left ?? Infinity) + 1));
      wait = FIRST_RETRY;
    } else {
      await new Promise((done) => setTimeout((retryNow = () => done(undefined)), wait));
      wait = Math.min(2 * wait, LAST_RETRY);
    }
  }
  syncAfter(next);
}

/** @param {number} delay */
function syncAfter(delay) {
  clearTimeout(timer);
  timer = setTimeout(sync, delay);
  isSaveDue = delay <= SAVE_AFTER;
}

/** Stores the drafts, and learns of other pages' answers and of the time left. */
function sync() {
  isSaveDue = false;
  if (jobs.length > 0) retryNow();
  else if (!document.hidden || unsaved().length > 0) enqueue({ page, boxes: boxes() });
}

/**
 * @param {import("./parts.js").Part} part
 * @param {string} message
 */
function markUnsent(part, message = form.dataset.unsaved ?? "") {
  if (part.result.textContent !== message) warn(part.result, message);
  filled.delete(part.result);
  find(document.body, ".unsent", HTMLElement).hidden = false;
}

for (const part of parts) {
  part.box.addEventListener("input", () => {
    // A notice that shows the answer which counts is left in sight.
    if (!part.result.querySelector("div.unsaved")) markUnsent(part);
    keepLocally();
    if (!isSaveDue) syncAfter(SAVE_AFTER);
  });
  part.onPress(({ name, value }) => {
    if (name === "answer") markUnsent(part, form.dataset.sending);
    else part.box.focus();
    enqueue({ page, boxes: boxes(), button: [name, value] });
  });
}

// What a closed page could not send is put back, and is stored as that page's draft.
locally((storage) => {
  const keys = Object.keys(storage).filter((key) => key.startsWith(prefix));
  /** @type {(Job & {time: number})[]} */
  const left = keys.map((key) => JSON.parse(storage.getItem(key) ?? "")).sort((a, b) => a.time - b.time);
  for (const job of left) {
    for (const part of parts.filter(({ id }) => job.boxes[id])) {
      hidden(`base:${part.id}`).value = job.boxes[part.id].base;
      part.type(job.boxes[part.id].text);
    }
    enqueue(job);
  }
});
// A fast typist may have begun before this script.
for (const part of unsaved()) part.type(part.box.value);

addEventListener("online", sync);
document.addEventListener("visibilitychange", sync);
addEventListener("pagehide", () => {
  if (unsaved().length > 0) post({ page, boxes: boxes(unsaved()) }, true);
});
addEventListener("beforeunload", (event) => {
  const isUnsent = parts.some(({ box, result }) => !box.readOnly && result.querySelector(".unsaved"));
  if (isUnsent || unsaved().length > 0) event.preventDefault();
});
