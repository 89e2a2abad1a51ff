// Starts the real command and a real Chromium, on the exercise and the class of a tutorial.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const require = createRequire(join(root, ".ci/package.json"));
const command = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/casteljau");

export const DESKTOP = { width: 860, height: 760 };
export const PHONE = { width: 360, height: 700 };

export const ASSIGNMENT = "serve week --roster class.csv --data week.db";

export function launch() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"]).toString().trim();
  return require("playwright-core").chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** A temporary folder with the tutorial's exercise in `week` and its class in `class.csv`. */
export class Folder {
  children = [];

  constructor(lang) {
    this.lang = lang;
    this.path = mkdtempSync(join(tmpdir(), "casteljau-"));
    const tutorial = readFileSync(join(root, lang === "en" ? "docs/teachers/tutorial.md" : `docs/teachers/tutorial.${lang}.md`), "utf8");
    const block = (kind) => tutorial.split("```" + kind + "\n")[1].split("```")[0];
    mkdirSync(join(this.path, "week"));
    this.write("week/parabola.toml", block("toml"));
    this.write("class.csv", block("csv"));
  }

  write(name, text) {
    writeFileSync(join(this.path, name), text);
  }

  read(name) {
    return readFileSync(join(this.path, name), "utf8");
  }

  run(line) {
    return execFileSync(command, line.split(" "), { cwd: this.path, stdio: "pipe" }).toString();
  }

  /**
   * Starts a server, and gives its first line with the links of so many students. A limit on the
   * `blocks` of a file fails writes as a full disk does.
   */
  async serve(line, students = 0, { port = 0, blocks = "unlimited" } = {}) {
    const words = [...line.split(" "), "--listen", `${port}`, "--lang", this.lang, "--json"];
    const limited = ["-c", `trap '' XFSZ; ulimit -f ${blocks}; exec "$@"`, "sh", command, ...words];
    const env = { ...process.env, TZ: "Europe/Madrid" };
    const child = spawn("sh", limited, { cwd: this.path, env, stdio: ["ignore", "pipe", "pipe"] });
    const notes = [];
    child.stderr.on("data", (text) => notes.push(text));
    this.children.push(child);
    const lines = [];
    for await (const text of createInterface(child.stdout)) {
      if (lines.push(JSON.parse(text)) > students) break;
    }
    assert.equal(lines.length, students + 1, notes.join(""));
    const kill = () => child.kill("SIGKILL") && once(child, "exit");
    return { ...lines[0], links: lines.slice(1).map((each) => each.link), kill };
  }

  remove() {
    this.children.forEach((child) => child.kill("SIGKILL"));
    rmSync(this.path, { recursive: true });
  }
}

export function folderFor(context, lang) {
  const folder = new Folder(lang);
  context.after(() => folder.remove());
  return folder;
}

/** Opens a page that keeps its script errors, its refusals by policy and its outside requests. */
export async function open(browser, url, options = {}) {
  const page = await browser.newPage({ viewport: DESKTOP, ...options });
  page.faults = [];
  page.on("dialog", (dialog) => dialog.accept());
  page.on("pageerror", (error) => page.faults.push(error.message));
  page.on("console", (message) => /Content Security/.test(message.text()) && page.faults.push(message.text()));
  page.on("request", (request) => new URL(request.url()).hostname !== "127.0.0.1" && page.faults.push(request.url()));
  await page.goto(url);
  return page;
}

/** Fails on a fault of the page, on anything that axe-core finds, and on sideways scrolling. */
async function audit(page) {
  await page.evaluate(require("axe-core").source);
  const { violations } = await page.evaluate("axe.run({ preload: false })");
  const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
  assert.deepEqual([...page.faults, ...found], [], page.url());
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), page.url());
}

/**
 * Audits a page at both widths. SCREENSHOTS is a folder for the tutorial's pictures, each at its
 * `pictured` size or down `through` an element, and ALL_SCREENSHOTS one for every named page, whole and at both.
 */
export async function inspect(page, name, { pictured, through } = {}) {
  const { SCREENSHOTS, ALL_SCREENSHOTS } = process.env;
  for (const size of [PHONE, DESKTOP]) {
    await page.setViewportSize(size);
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(done)));
    await audit(page);
    if (SCREENSHOTS && size === pictured) {
      // Scrolled down, the sticky bar would lie across the middle of the picture.
      if (through) await page.evaluate(() => scrollTo(0, 0));
      const height = through ? await page.$eval(through, (it) => it.getBoundingClientRect().bottom + scrollY + 8) : size.height;
      const clip = { x: 0, y: 0, width: size.width, height };
      await page.screenshot({ path: join(SCREENSHOTS, `${name}.png`), fullPage: Boolean(through), clip });
    }
    if (ALL_SCREENSHOTS && name) await page.screenshot({ path: join(ALL_SCREENSHOTS, `${name}-${size.width}.png`), fullPage: true });
  }
}

/** The middle vertex of the tutorial's parabola, from the statement. */
export async function middleVertex(page) {
  const numbers = await page.locator("main > p mn, main > .display mn").allTextContents();
  return numbers.slice(2, 4).map(Number);
}

/** Types into the box with this number, presses its button and waits for the `outcome`. */
export async function handIn(page, part, text, outcome = ".stored") {
  await page.fill(`#answer-${part}`, text);
  await page.click(`#part-${part} [name=answer]`);
  await page.waitForSelector(`#part-${part} .result ${outcome}`);
}
