// The box of a part, which shows its reading as it is typed. The server makes all the markup and
// the words, and the pages work without their scripts.

/** Milliseconds of quiet after which an answer is read, and after which it is also drawn. */
const READ_AFTER = 150;
const DRAW_AFTER = 600;

/** @typedef {{html?: string, drawing?: string, error?: string}} Reply */

/**
 * @template {Element} Found
 * @param {Element} parent
 * @param {string} selector
 * @param {new () => Found} kind
 * @returns {Found}
 */
export function find(parent, selector, kind) {
  const found = parent.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`the page has no ${selector}`);
  return found;
}

/** Lets the keyboard reach formulas that are wider than the page. */
export function makeScrollable() {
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
export function warn(place, message) {
  const notice = document.createElement("p");
  notice.className = "notice partial unsaved";
  notice.textContent = message;
  place.replaceChildren(notice);
}

/**
 * @param {Element} place
 * @param {Reply} reply
 */
export function show(place, reply) {
  if (reply.error) warn(place, reply.error);
  else place.innerHTML = reply.html ?? "";
  makeScrollable();
}

/** The box of one part, with what is shown under it. */
export class Part {
  /** Counts the changes to the text, so that a reply about an older text is dropped. */
  edits = 0;
  /** @type {ReturnType<typeof setTimeout>[]} */
  timers = [];
  /** The reading that was last put on the page. */
  shown = /** @type {string | null} */ (null);

  /**
   * @param {HTMLFormElement} form
   * @param {HTMLElement} card
   */
  constructor(form, card) {
    this.form = form;
    this.card = card;
    this.id = card.dataset.part ?? "";
    this.box = find(card, "textarea", HTMLTextAreaElement);
    this.result = find(card, ".result", HTMLElement);
    this.isProse = "prose" in card.dataset;

    card.querySelector("[name=read]")?.remove();
    this.box.addEventListener("input", () => this.changed());
    this.box.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      if (this.isProse || this.box.readOnly) return;
      event.preventDefault();
      find(card, "[name=answer]", HTMLButtonElement).click();
    });
    card.addEventListener("click", (event) => {
      const button = event.target instanceof Element && event.target.closest("button");
      if (!button) return;
      event.preventDefault();
      if (button.name.startsWith("choose:")) this.type(button.value);
      else card.dispatchEvent(new CustomEvent("press", { detail: button }));
    });
  }

  /** @param {(button: HTMLButtonElement) => void} act */
  onPress(act) {
    this.card.addEventListener("press", (event) => event instanceof CustomEvent && act(event.detail));
  }

  /**
   * Puts a text in the box as if it were typed.
   * @param {string} text
   */
  type(text) {
    this.box.value = text;
    this.box.dispatchEvent(new Event("input"));
  }

  /**
   * @param {string} route
   * @param {object} more
   * @returns {Promise<Reply>}
   */
  async post(route, more = {}) {
    const { routes, exercise, variant, offline } = this.form.dataset;
    const body = { exercise, variant, part: this.id, answer: this.box.value, ...more };
    try {
      const response = await fetch(`${routes}${route}?lang=${document.documentElement.lang}`, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
      });
      return await response.json();
    } catch {
      // In an assignment, the bar above the parts says so.
      return this.form.dataset.student ? {} : { error: offline };
    }
  }

  changed() {
    this.edits += 1;
    for (const choice of this.card.querySelectorAll(".words button")) {
      choice.setAttribute("aria-pressed", `${choice.getAttribute("value") === this.box.value}`);
    }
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
}

export const form = document.querySelector("form.exercise");

/** @type {Part[]} */
export const parts = [];
if (form instanceof HTMLFormElement) {
  for (const card of form.querySelectorAll("div[data-part]")) {
    if (card instanceof HTMLElement) parts.push(new Part(form, card));
  }
}
makeScrollable();
addEventListener("resize", makeScrollable);
document.addEventListener("toggle", makeScrollable, true);
