// Drives practice, hand-in and review as people do. With SCREENSHOTS set to a folder, such as
// docs/teachers/images, it also takes the tutorial's pictures.

import assert from "node:assert/strict";
import { after, test } from "node:test";

import { ASSIGNMENT, DESKTOP, PHONE, folderFor, handIn, inspect, launch, middleVertex, open } from "./harness.mjs";

const browser = await launch();
after(() => browser.close());

for (const lang of ["en", "es"]) {
  test(`a student practises by keyboard (${lang})`, async (context) => {
    const { url } = await folderFor(context, lang).serve("serve week");
    const page = await open(browser, url);
    await inspect(page);
    await page.click(".contents a");
    const [p, q] = await middleVertex(page);

    await page.focus("#answer-1");
    await page.keyboard.type("(1, 2 § 3)");
    assert.equal(await page.textContent("#part-1 .reading mark"), "§");
    // This is c(2/3), as if t and 1 - t were swapped.
    await page.fill("#answer-1", `x = ${4 * p + 16}/9; y = ${4 * q}/9`);
    await page.waitForSelector("#part-1 .reading mfrac");
    await page.waitForSelector("#part-1 .drawing svg");
    await page.keyboard.press("Enter");
    await page.waitForSelector("#part-1 .result .wrong b");
    await page.waitForSelector("#part-1 .result svg");
    await inspect(page, `practice-${lang}`, { pictured: DESKTOP, through: "#part-1" });

    await page.fill("#answer-1", `(${4 * p + 4}/9, ${4 * q}/9)`);
    for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
    await page.waitForSelector("#part-1 .result .correct");
    await page.click("#part-1 [name=solution]");
    await page.waitForSelector("#part-1 .solution .answer");

    // At t = 1 the construction ends in the last vertex, and back at 1/3 it is the server's again.
    const place = (locator) => locator.evaluate((it) => ["cx", "cy"].map((name) => Math.round(it.getAttribute(name))));
    await page.focus("#part-1 .slider input");
    await page.keyboard.press("End");
    assert.equal(await page.textContent("#part-1 .slider output"), "t = 1");
    const vertex = page.locator("#part-1 .solution circle[r='2.3']").last();
    assert.deepEqual(await place(page.locator("#part-1 .moving circle").last()), await place(vertex));
    assert.ok(await page.locator("#part-1 circle.step").first().isHidden());
    await inspect(page, `solution-${lang}`);
    await page.locator("#part-1 .slider input").fill("20");
    assert.ok(await page.locator("#part-1 circle.step").first().isVisible());

    await page.click("button.language");
    await page.waitForSelector(`html:not([lang=${lang}]) #part-1 .reading math`);
    assert.equal(await page.inputValue("#answer-1"), `(${4 * p + 4}/9, ${4 * q}/9)`);
    await page.click("a.button[href*=variant]");
    assert.notDeepEqual(await middleVertex(page), [p, q]);
  });

  test(`a class hands in, survives a kill, is reviewed and gets its marks (${lang})`, async (context) => {
    const folder = folderFor(context, lang);
    const year = new Date().getFullYear() + 1;
    const line = `${ASSIGNMENT} --seed 4815162342 --title ${lang === "es" ? "Parábolas" : "Parabolas"} --closes ${year}-03-15T18:00`;
    const server = await folder.serve(line, 3);
    const pages = [];
    for (const link of server.links.slice(0, 2)) {
      const page = await open(browser, link);
      await page.click(".contents a");
      pages.push(page);
    }
    const [p, q] = await middleVertex(pages[0]);
    await handIn(pages[0], 1, `(${4 * p + 4}/9; ${4 * q}/9)`, ".stored");
    await pages[0].waitForSelector("#part-1 .drawing svg");
    await inspect(pages[0], `student-${lang}`, { pictured: PHONE, through: "#part-1" });
    await handIn(pages[1], 3, lang === "es" ? "(4, 0) o (0, 4)" : "(4, 0) or (0, 4)", ".partial:not(.unsaved)");

    await server.kill();
    await handIn(pages[0], 3, "(4, 0)", ".unsaved");
    await pages[0].waitForSelector(`.trouble :has-text("${lang === "es" ? "servidor" : "server"}")`);
    await folder.serve(line, 3, { port: new URL(server.url).port });
    await pages[0].waitForSelector("#part-3 .stored");

    const teacher = await open(browser, server.teacher);
    await teacher.click("table a");
    await teacher.fill("[name=closes]", `${year}-03-17T18:00`);
    await teacher.click("[value=extend]");
    await teacher.waitForSelector(`text=${year}-03-17 18:00`);
    await inspect(teacher, `extension-${lang}`, { pictured: DESKTOP });
    await teacher.click("nav a");
    await inspect(teacher, `teacher-${lang}`, { pictured: DESKTOP });
    await teacher.click("a[href*=review]");
    await teacher.waitForSelector("section:focus");
    await inspect(teacher, `review-${lang}`, { pictured: DESKTOP });
    await teacher.keyboard.press("0");
    await teacher.waitForSelector(".card.wrong");
    await teacher.waitForLoadState();
    await inspect(teacher);
    await teacher.keyboard.press("u");
    await teacher.waitForSelector("section:focus");
    await teacher.keyboard.press(await teacher.getAttribute(".choices button:has(.correct)", "data-key"));
    await teacher.waitForSelector(".card.correct");

    await teacher.goto(server.teacher);
    await teacher.click("a[href*=release]");
    await inspect(teacher, `release-${lang}`);
    await teacher.click("[value=release]");
    await teacher.waitForSelector("[value=withdraw]");
    await pages[0].goto(server.links[0]);
    await inspect(pages[0], `contents-${lang}`);
    await pages[0].click("a[href*=feedback]");
    assert.equal(await pages[0].textContent(".score strong"), "2");
    await inspect(pages[0]);
    folder.run("grade week week.db --out marks");
    assert.match(folder.read("marks/gradebook.csv"), /s001@example.org,2,4,0.*\ns002@example.org,1,4,0.*\ns003@example.org,,/);
  });
}

test("the pages work without their script", async (context) => {
  const folder = folderFor(context, "en");
  const { url } = await folder.serve("serve week");
  const { links } = await folder.serve(ASSIGNMENT, 3);
  for (const [home, outcome] of [[url, ".correct"], [links[0], ".stored"]]) {
    const page = await open(browser, `${home}e/parabola`, { javaScriptEnabled: false });
    await page.fill("#answer-3", "(8/2; 0)");
    await page.click("#part-3 [name=read]");
    await page.waitForSelector("#part-3 .reading mfrac");
    await page.click("#part-3 [name=answer]");
    await page.waitForSelector(`#part-3 .result ${outcome}`);
  }
  const page = await open(browser, `${url}e/parabola`, { javaScriptEnabled: false });
  await page.fill("#answer-1", "(1, 2)");
  await page.click("button.language");
  await page.waitForSelector("html[lang=es]");
  assert.equal(await page.inputValue("#answer-1"), "(1, 2)");
  await page.click("#part-1 [name=answer]");
  await page.click("#part-1 [name=solution]");
  await page.waitForSelector("#part-1 .solution circle.step");
  assert.ok(await page.isHidden("#part-1 .slider"));
});

test("an author's save shows at once, and keeps what was typed", async (context) => {
  const folder = folderFor(context, "en");
  const { url } = await folder.serve("serve week");
  const page = await open(browser, `${url}e/parabola`);
  await page.fill("#answer-1", "(1, 2)");
  const text = folder.read("week/parabola.toml");
  folder.write("week/parabola.toml", text.replace("elevate(c)", "elevate(c,,)"));
  assert.match(await page.textContent("[role=alert]"), /parabola.toml:20:/);
  await inspect(page);
  folder.write("week/parabola.toml", text.replace("Compute", "Work out"));
  await page.waitForSelector("text=Work out");
  await page.waitForSelector("#part-1 .reading math");
  assert.equal(await page.inputValue("#answer-1"), "(1, 2)");
});

test("a table's answers are reviewed with a click", async (context) => {
  const folder = folderFor(context, "en");
  folder.write("answers.csv", "student,parabola.c\ns001,at its last vertex\n");
  const { url } = await folder.serve("grade week answers.csv --out marks --review");
  const page = await open(browser, url);
  await page.fill("[name=points]", "0.5");
  await page.fill("[name=comment]", "Give its coordinates.");
  await page.keyboard.press("Enter");
  await page.waitForSelector(".card.partial");
  assert.match(folder.read("marks/gradebook.csv"), /s001,0.5,/);
});

test("the built-in course is accessible", async (context) => {
  const { url } = await folderFor(context, "es").serve("serve");
  const page = await open(browser, url);
  await inspect(page);
  await page.goto(`${url}e/tema2-reduction`);
  await page.click("#part-1 [name=answer]");
  await page.click("#part-1 [name=solution]");
  await page.waitForSelector("#part-1 .solution .answer");
  await inspect(page);
});

test("an assignment draws the data and no curve, and keeps a draft in the other language", async (context) => {
  const { links } = await folderFor(context, "en").serve(ASSIGNMENT, 3);
  const page = await open(browser, `${links[0]}e/parabola`);
  await page.fill("#answer-1", "(1, 2)");
  await page.waitForSelector("#part-1 .drawing svg");
  assert.equal(await page.locator(".given circle").count(), 3);
  assert.equal(await page.locator("#part-1 .drawing circle").count(), 3);
  assert.equal(await page.locator("[stroke-width='1.4'], [stroke-width='2.8']").count(), 0);
  await page.fill("#answer-2", "(0, 0), (1");
  await page.click("a[hreflang=es]");
  await page.waitForFunction(() => document.documentElement.lang === "es" && document.querySelector("#answer-2")?.value === "(0, 0), (1");
});
