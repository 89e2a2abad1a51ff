// Practice: checks answers without leaving the page, and follows the author's saves.

import { find, parts, show } from "./parts.js";

/** Milliseconds between two looks at whether the author has saved a file. */
const WATCH_EVERY = 500;

/** Where the typed answers wait while the page reloads for the author. */
const KEPT = "casteljau-answers";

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

/**
 * Reloads the page when an exercise file changes, and keeps what was typed.
 * @param {string} route
 */
function watch(route) {
  const key = `${KEPT} ${location.pathname}`;
  /** @type {Record<string, string>} */
  const kept = JSON.parse(sessionStorage.getItem(key) ?? "{}");
  for (const part of parts.filter((part) => kept[part.id])) part.type(kept[part.id]);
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

for (const part of parts) {
  part.box.addEventListener("input", () => part.result.replaceChildren());
  part.onPress(async (button) => {
    if (button.name === "answer") check(part);
    else show(find(part.card, ".solution", HTMLElement), await part.post("solution"));
  });
}
if (document.body.dataset.watch) watch(document.body.dataset.watch);
