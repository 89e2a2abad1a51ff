// The accidents of a term, as a student and a teacher meet them in a browser.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";

import { ASSIGNMENT, DESKTOP, folderFor, handIn, inspect, launch, middleVertex, open } from "./harness.mjs";

const browser = await launch();
after(() => browser.close());

/** An assignment, and a function that opens a tab of the first student's one browser. */
async function classFor(context, line = ASSIGNMENT, options = {}) {
  const folder = folderFor(context, "en");
  const server = await folder.serve(line, 3, options);
  const profile = await browser.newContext({ viewport: DESKTOP });
  context.after(() => profile.close());
  const restart = async (again = line) => {
    await server.kill();
    Object.assign(server, await folder.serve(again, 3, { port: new URL(server.url).port }));
  };
  const tab = (student = 0) => open(profile, `${server.links[student]}e/parabola`);
  const counted = () => {
    const lines = folder.run("grade week week.db --out marks --json").trim().split("\n").filter(Boolean);
    return lines.map((each) => JSON.parse(each)).filter(({ student }) => student.startsWith("s001")).map(({ answer }) => answer);
  };
  return { folder, server, profile, restart, tab, counted };
}

const values = (page) => page.locator("textarea").evaluateAll((boxes) => boxes.map((box) => box.value));
const isSync = (url) => url.searchParams.has("as");

test("an older tab keeps the newer answers, and asks before it replaces one", async (context) => {
  const { tab, counted } = await classFor(context);
  const [old, fresh] = [await tab(), await tab()];
  await handIn(fresh, 1, "(1, 1)");
  await handIn(fresh, 2, "(2, 2)");
  await handIn(old, 3, "(3, 3)");
  assert.deepEqual(await values(old), ["(1, 1)", "(2, 2)", "(3, 3)"]);

  await old.route(isSync, (route) => route.abort());
  await old.fill("#answer-1", "(5, 5)");
  await old.fill("#answer-2", "(6, 6)");
  await old.click("#part-1 [name=answer]");
  await fresh.fill("#answer-2", "(8, 8)");
  await handIn(fresh, 1, "(7, 7)");
  await old.unrouteAll();
  assert.equal(await old.textContent("#part-1 .conflict code"), "(7, 7)");
  assert.deepEqual(counted(), ["(7, 7)", "(8, 8)", "(3, 3)"]);
  await inspect(old, "conflict");
  await old.click("[name='keep:b']");
  await old.waitForSelector("#part-2 .stored");
  await old.click("[name='replace:a']");
  await old.waitForSelector("#part-1 .stored");
  assert.deepEqual([counted(), await values(old)], Array(2).fill(["(5, 5)", "(8, 8)", "(3, 3)"]));
  await old.click("#part-1 .history summary");
  assert.deepEqual(await old.locator("#part-1 .history code").allTextContents(), ["(5, 5)", "(7, 7)", "(1, 1)"]);
  await inspect(old, "history");
});

test("drafts reach another device, and the last button hands in all that changed", async (context) => {
  const { server, tab, counted } = await classFor(context, `${ASSIGNMENT} --closes 2999-01-01`);
  const page = await tab();
  for (const n of [1, 2, 3]) await page.fill(`#answer-${n}`, `(${n}, 0)`);
  assert.ok(await page.isVisible(".progress .unsent"));
  await page.waitForSelector("#part-3 div.unsaved");
  const other = await open(browser, `${server.links[0]}e/parabola`);
  assert.deepEqual([await values(other), counted()], [["(1, 0)", "(2, 0)", "(3, 0)"], []]);
  await inspect(other, "drafts");
  await other.click("#part-3 [name=answer]");
  await other.waitForSelector("#part-1 .stored");
  assert.deepEqual(counted(), ["(1, 0)", "(2, 0)", "(3, 0)"]);
  assert.match(await other.innerText(".progress"), /^3 of 3 handed in\s+Time left: \d+ d/);
});

test("a text typed with no connection outlives its tab", async (context) => {
  const { server, restart, tab } = await classFor(context);
  const page = await tab();
  await server.kill();
  await page.fill("#answer-1", "(1, 2)");
  await page.click("#part-1 [name=answer]");
  await page.waitForSelector(".trouble .notice");
  await inspect(page, "offline");
  await page.close();
  await restart();
  const again = await tab();
  await again.waitForSelector("#part-1 div.unsaved");
  assert.equal(await again.inputValue("#answer-1"), "(1, 2)");
  assert.equal(await again.evaluate(() => localStorage.length), 0);
});

test("a lost reply is retried, and what was typed meanwhile is neither lost nor handed in", async (context) => {
  const { tab, counted } = await classFor(context);
  const page = await tab();
  await page.route(isSync, (route) => route.fetch().then(() => route.abort()));
  await page.fill("#answer-1", "(1, 1)");
  await page.keyboard.press("Enter");
  await page.waitForSelector(".trouble .notice");
  await page.fill("#answer-1", "(2, 2)");
  await page.keyboard.press("Enter");
  await page.fill("#answer-1", "(3,");
  await page.unrouteAll({ behavior: "wait" });
  await page.waitForSelector("#part-1 div.unsaved:not(.conflict)");
  assert.deepEqual(await page.locator("#part-1 .history code").allTextContents(), ["(2, 2)", "(1, 1)", "(3,"]);
  assert.deepEqual([counted()[0], await page.inputValue("#answer-1")], ["(2, 2)", "(3,"]);
});

test("a yes or no is chosen, with the script and without it", async (context) => {
  const { folder, server, restart, counted } = await classFor(context);
  folder.write("week/parabola.toml", `${folder.read("week/parabola.toml")}\n[[part]]\nid = "d"\nask = "Is it closed?"\nanswer = "c(0) == c(1)"\n[[part]]\nid = "e"\nask = "Which conic is it?"\nanswer = "conic_type(c)"\n`);
  await restart(`${ASSIGNMENT} --change-parts`);
  for (const [javaScriptEnabled, word] of [[false, "yes"], [true, "no"]]) {
    const page = await open(browser, `${server.links[0]}e/parabola`, { javaScriptEnabled });
    await page.click(`#part-4 .words [value=${word}]`);
    await page.waitForSelector(`[value=${word}][aria-pressed=true]`);
    await page.click("#part-4 [name=answer]");
    await page.waitForSelector("#part-4 .stored");
    assert.equal(counted()[3], word);
    if (javaScriptEnabled) await inspect(page, "choices");
  }
});

test("a deadline set on the page outlives the same command, in a zone shown by name", async (context) => {
  const line = `${ASSIGNMENT} --closes 2001-01-01`;
  const { server, restart, tab } = await classFor(context, line);
  const [page, teacher] = [await tab(), await open(browser, server.teacher)];
  assert.ok(await page.isHidden("#part-1 [name=answer]"));
  await teacher.fill("[name=closes]", "2999-10-27T02:30");
  await teacher.click("[value=schedule]");
  await teacher.waitForSelector("text=2999-10-27 02:30 (Europe/Madrid, UTC+01:00)");
  await restart();
  await teacher.reload();
  await teacher.waitForSelector("text=closing time stays");
  // The page that was closed opens again by itself.
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await handIn(page, 3, "(4, 0)");
  await teacher.click("a[href*=close]");
  await inspect(teacher, "close");
  await teacher.click("[value=close]");
  await teacher.waitForSelector("text=The assignment closed");
  await handIn(page, 3, "(5, 0)", "div.unsaved");
  assert.ok(await page.isHidden("#part-3 [name=answer]"));
});

test("the teacher changes a mark, comments with Enter and replaces a link", async (context) => {
  const { server, tab, counted } = await classFor(context);
  const page = await tab();
  await handIn(page, 1, "somewhere", ".partial:not(.unsaved)");
  await handIn(page, 3, "(4, 1)");
  const teacher = await open(browser, `${server.teacher}review`);
  await teacher.fill("[name=comment]", "Where?");
  await Promise.all([teacher.waitForEvent("load"), teacher.keyboard.press("Enter")]);
  assert.deepEqual([await teacher.inputValue("[name=comment]"), await teacher.locator("[role=alert]").count()], ["Where?", 0]);
  await teacher.fill("[name=points]", "7");
  await teacher.keyboard.press("Enter");
  await teacher.waitForSelector("section [role=alert]");
  await inspect(teacher, "refused");

  await teacher.click("a[href*=class]");
  await inspect(teacher, "class");
  await teacher.click("table a:has-text('s001')");
  await teacher.fill("#part-2 [name=points]", "0,5");
  await teacher.fill("#part-2 [name=comment]", "Nearly.");
  await teacher.keyboard.press("Enter");
  await teacher.waitForSelector("#part-2.partial");
  assert.deepEqual([await teacher.locator("textarea").count(), counted()], [0, ["somewhere", "", "(4, 1)"]]);

  await teacher.click("summary:has-text('new link')");
  await Promise.all([teacher.waitForEvent("load"), teacher.click("[value=relink]")]);
  await page.fill("#answer-2", "(9, 9)");
  await page.click("#part-2 [name=answer]");
  await page.waitForSelector(".trouble :has-text('no such page')");
  await page.goto(`${await teacher.textContent(".link")}e/parabola`);
  await page.waitForSelector("#part-2 div.unsaved");
  assert.deepEqual(await values(page), ["somewhere", "(9, 9)", "(4, 1)"]);
  await teacher.goto(`${server.teacher}nothing`);
  await inspect(teacher, "nothing");
  await teacher.click("nav a");
  await teacher.waitForSelector("text=Handed in: 1 of 3");
});

test("a mended part is marked with one click, and the backup has that decision", async (context) => {
  const { folder, server, restart, tab } = await classFor(context);
  for (const student of [0, 1]) {
    const page = await tab(student);
    await page.fill("#answer-1", "(0, 0)");
    await handIn(page, 3, `(${4 * student}, 0)`);
  }
  folder.write("week/parabola.toml", folder.read("week/parabola.toml").replace("curve end", "curve start").replace('"c(1)"', '"c(0)"'));
  await restart();
  const teacher = await open(browser, `${server.teacher}review`);
  assert.equal(await teacher.textContent("[role=status]"), "2 answers are left.");
  await inspect(teacher, "mended");
  await teacher.click("[value=new_key]");
  await teacher.waitForSelector("text=Nothing is left");
  await teacher.click("nav a");
  const [download] = await Promise.all([teacher.waitForEvent("download"), teacher.click("a[href*=backup]")]);
  await download.saveAs(join(folder.path, "copy.zip"));
  folder.run("restore copy.zip --out again");
  folder.run("grade again/exercises again/week.db --out marks");
  assert.match(folder.read("marks/gradebook.csv"), /s001@example.org,1,4,0.*\ns002@example.org,0,4,0/);
});

test("a full disk is shown to the teacher, and the answer goes in once there is room", async (context) => {
  const { server, restart, tab, counted } = await classFor(context, ASSIGNMENT, { blocks: 200 });
  const page = await tab();
  let text = "";
  for (let n = 0; !(await page.isVisible(".trouble .notice")); n += 1) {
    await page.fill("#answer-3", (text = `(${n},${" ".repeat(9000)}0)`));
    await page.keyboard.press("Enter");
    await page.waitForSelector("#part-3 .stored, .trouble .notice");
  }
  const teacher = await open(browser, server.teacher);
  assert.match((await teacher.locator("[role=alert]").allTextContents()).join(), /file failed.*s001@example.org/);
  await inspect(teacher, "full");
  await restart();
  await page.waitForSelector("#part-3 .stored");
  assert.equal(counted()[2].slice(0, 5), text.slice(0, 5));
});

test("practice shows no student's numbers", async (context) => {
  const { folder, server, restart, tab } = await classFor(context);
  folder.write("week/parabola.toml", folder.read("week/parabola.toml").replace("1..3", "1..999999"));
  await restart();
  const { url } = await folder.serve("serve week");
  const practice = await open(browser, `${url}e/parabola?variant=s001@example.org`);
  assert.notDeepEqual(await middleVertex(practice), await middleVertex(await tab()));
  await (await open(browser, server.teacher)).waitForSelector("text=default seed");
});
