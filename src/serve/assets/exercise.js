// Practice: checks answers without leaving the page, and follows the author's saves.

import { find, parts, show } from "./parts.js";
import { startSliders } from "./slider.js";

/** Milliseconds between two looks at whether the author has saved a file. */
const WATCH_EVERY = 500;

/** Where the typed answers wait while the page loads again. */
const KEPT = `casteljau-answers ${location.pathname}`;

/**
 * Shows the verdict on a part.
 * @param {import("./parts.js").Part} part
 */
async function check(part) {
  const edits = part.edits;
  const earlier = parts.slice(0, parts.indexOf(part)).map(({ id, box }) => [id, box.value]);
  const reply = await part.post("answer", { earlier: Object.fromEntries(earlier), confirmed: true });
  if (edits !== part.edits) return;
  show(part.result, reply);
  part.card.querySelector(".later")?.removeAttribute("hidden");
}

/** Keeps what was typed for the next load of this page. */
function keep() {
  const typed = Object.fromEntries(parts.map((part) => [part.id, part.box.value]));
  // A page that only shows an error has no boxes, and leaves the answers for the next.
  if (parts.length > 0) sessionStorage.setItem(KEPT, JSON.stringify(typed));
}

/** Types again what was kept. */
function restore() {
  /** @type {Record<string, string>} */
  const kept = JSON.parse(sessionStorage.getItem(KEPT) ?? "{}");
  for (const part of parts.filter((part) => kept[part.id])) part.type(kept[part.id]);
  if (parts.length > 0) sessionStorage.removeItem(KEPT);
}

/**
 * Reloads the page when an exercise file changes.
 * @param {string} route
 */
function watch(route) {
  const look = async () => {
    const response = document.hidden ? null : await fetch(route).catch(() => null);
    if (response?.ok && (await response.text()) !== document.body.dataset.version) {
      keep();
      location.reload();
    } else {
      setTimeout(look, WATCH_EVERY);
    }
  };
  look();
}

for (const part of parts) {
  part.box.addEventListener("input", () => part.result.replaceChildren());
  part.onPress(async (button) => {
    if (button.name === "answer") check(part);
    else show(find(part.card, ".solution", HTMLElement), await part.post("solution"));
    startSliders();
  });
}
for (const button of document.querySelectorAll("button.language")) {
  // Posting the form would keep the answers too, but a reload would then ask to post it again.
  button.addEventListener("click", (event) => {
    event.preventDefault();
    keep();
    location.assign(button.getAttribute("formaction") ?? "");
  });
}
startSliders();
restore();
if (document.body.dataset.watch) watch(document.body.dataset.watch);
