// Shows each answer's reading as it is typed, and sends answers without leaving the page. The
// server makes all the markup and the words, and the pages work without this script.

/** Milliseconds of quiet after which an answer is read, and after which it is also drawn. */
const READ_AFTER = 150;
const DRAW_AFTER = 600;

/** Milliseconds between two looks at whether the author has saved a file. */
const WATCH_EVERY = 500;

/** Where the typed answers wait while the page reloads for the author. */
const KEPT = "casteljau-answers";

/** @typedef {{html?: string, drawing?: string, error?: string}} Reply */

/**
 * @template {Element} Found
 * @param {Element} parent
 * @param {string} selector
 * @param {new () => Found} kind
 * @returns {Found}
 */
function find(parent, selector, kind) {
  const found = parent.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`the page has no ${selector}`);
  return found;
}

/** Lets the keyboard reach formulas that are wider than the page. */
function makeScrollable() {
  for (const box of document.querySelectorAll(".display, .formula, .typed")) {
    if (box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight) {
      box.setAttribute("tabindex", "0");
    }
  }
}

/**
 * @param {Element} place
 * @param {string} message
 */
function warn(place, message) {
  const notice = document.createElement("p");
  notice.className = "notice partial unsaved";
  notice.textContent = message;
  place.replaceChildren(notice);
}

/**
 * @param {Element} place
 * @param {Reply} reply
 */
function show(place, reply) {
  if (reply.error) warn(place, reply.error);
  else place.innerHTML = reply.html ?? "";
  makeScrollable();
}

/** The box of one part, with what is shown under it. */
class Part {
  /** Counts the changes to the text, so that a reply about an older text is dropped. */
  edits = 0;
  /** @type {ReturnType<typeof setTimeout>[]} */
  timers = [];
  /** Answers go one after another, so that the last one sent is the last one stored. */
  sending = Promise.resolve();
  /** The reading that was last put on the page. */
  shown = /** @type {string | null} */ (null);

  /**
   * @param {HTMLFormElement} form
   * @param {HTMLElement} card
   * @param {Part[]} earlier
   */
  constructor(form, card, earlier) {
    this.form = form;
    this.card = card;
    this.earlier = earlier;
    this.id = card.dataset.part ?? "";
    this.box = find(card, "textarea", HTMLTextAreaElement);
    this.result = find(card, ".result", HTMLElement);
    this.isProse = "prose" in card.dataset;

    this.box.addEventListener("input", () => this.changed());
    this.box.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      if (this.isProse || this.box.readOnly) return;
      event.preventDefault();
      this.send();
    });
    for (const button of card.querySelectorAll("button")) {
      button.hidden = button.name === "read";
      button.addEventListener("click", (event) => {
        event.preventDefault();
        if (button.name === "answer") this.send();
        else this.solve();
      });
    }
  }

  /**
   * @param {string} route
   * @param {object} more
   * @returns {Promise<Reply>}
   */
  async post(route, more = {}) {
    const { routes, exercise, variant, offline } = this.form.dataset;
    const seen = find(this.form, "[name=seen]", HTMLInputElement).value;
    const body = { exercise, variant, seen, part: this.id, answer: this.box.value, ...more };
    try {
      const response = await fetch(`${routes}${route}?lang=${document.documentElement.lang}`, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
      });
      return await response.json();
    } catch {
      return { error: offline };
    }
  }

  changed() {
    this.edits += 1;
    const { unsaved } = this.form.dataset;
    if (!unsaved) this.result.replaceChildren();
    else if (this.result.textContent !== unsaved) warn(this.result, unsaved);
    this.timers.forEach(clearTimeout);
    this.timers = [
      setTimeout(() => this.read(false), READ_AFTER),
      setTimeout(() => this.read(true), DRAW_AFTER),
    ];
  }

  /** @param {boolean} draw */
  async read(draw) {
    if (this.isProse) return;
    const edits = this.edits;
    const reply = this.box.value.trim() ? await this.post("read", { draw }) : {};
    if (edits !== this.edits) return;
    // A screen reader announces each change, so the same reading is not shown twice.
    const shown = reply.error ?? reply.html ?? "";
    if (shown !== this.shown) show(find(this.card, ".reading", HTMLElement), reply);
    this.shown = shown;
    if (draw) find(this.card, ".drawing", HTMLElement).innerHTML = reply.drawing ?? "";
  }

  send() {
    this.sending = this.sending.then(async () => {
      const edits = this.edits;
      const earlier = Object.fromEntries(this.earlier.map((part) => [part.id, part.box.value]));
      const isPractice = !this.form.dataset.unsaved;
      const reply = await this.post("answer", isPractice ? { earlier, confirmed: true } : {});
      if (edits !== this.edits) return;
      show(this.result, reply);
      this.card.querySelector(".later")?.removeAttribute("hidden");
    });
  }

  async solve() {
    show(find(this.card, ".solution", HTMLElement), await this.post("solution"));
  }
}

/**
 * Reloads the page when an exercise file changes, and keeps what was typed.
 * @param {string} route
 * @param {Part[]} parts
 */
function watch(route, parts) {
  const key = `${KEPT} ${location.pathname}`;
  /** @type {Record<string, string>} */
  const kept = JSON.parse(sessionStorage.getItem(key) ?? "{}");
  for (const part of parts.filter((part) => kept[part.id])) {
    part.box.value = kept[part.id];
    part.changed();
  }
  // A page that only shows an error has no boxes, and leaves the answers for the next.
  if (parts.length > 0) sessionStorage.removeItem(key);

  const look = async () => {
    const response = document.hidden ? null : await fetch(route).catch(() => null);
    if (response?.ok && (await response.text()) !== document.body.dataset.version) {
      const typed = Object.fromEntries(parts.map((part) => [part.id, part.box.value]));
      if (parts.length > 0) sessionStorage.setItem(key, JSON.stringify(typed));
      location.reload();
    } else {
      setTimeout(look, WATCH_EVERY);
    }
  };
  look();
}

/** @type {Part[]} */
const parts = [];
const form = document.querySelector("form.exercise");
if (form instanceof HTMLFormElement) {
  for (const card of form.querySelectorAll("div[data-part]")) {
    if (card instanceof HTMLElement) parts.push(new Part(form, card, [...parts]));
  }
  addEventListener("beforeunload", (event) => {
    if (form.dataset.unsaved && form.querySelector(".result .unsaved")) event.preventDefault();
  });
}
makeScrollable();
addEventListener("resize", makeScrollable);
if (document.body.dataset.watch) watch(document.body.dataset.watch, parts);
