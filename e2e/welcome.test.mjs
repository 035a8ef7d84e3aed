import assert from "node:assert/strict";
import { test } from "node:test";
import { accessible, cuts, glassAt, open, says, sizes, until } from "./harness.mjs";

const projector = { width: 1280, height: 720 };

/** Asserts that some elements lie wholly in the window, with the page at its top. */
async function inSight(page, ...selectors) {
  await page.evaluate(() => scrollTo(0, 0));
  for (const selector of selectors) {
    const box = await page.locator(selector).first().boundingBox();
    assert.ok(box.y >= 0 && box.y + box.height <= page.viewportSize().height, `${selector} spans ${box.y} to ${box.y + box.height}`);
  }
}

test("a first visit opens running, says what it is, and leads to a stone and a tolerance", async (t) => {
  const page = await open(t, "", { line: "", reducedMotion: "no-preference", viewport: projector });
  await says(page, "#what", /cold end of a glass factory/);
  await until(async () => !/^0\s/.test(await page.textContent("#position")));
  await page.click("#play");
  await inSight(page, "#what", "#stage", "#tour", "#play", "#tool-2");
  await accessible(page);

  const sheet = (await cuts(page)).filter((cut) => /Split|Jumbo/.test(cut.name)).at(-1);
  await page.mouse.click(...(await glassAt(page, sheet.x + sheet.length / 2, 900)));
  await says(page, "#status", /The plan answered/);
  await says(page, "#tour-ask", /change a tolerance/);
  await page.press("#tour-do", "Enter");
  await says(page, "#tour-ask", /Stricter limits/);
  assert.equal(await page.inputValue("#tolerance-1-0"), "0");
  await page.reload();
  await page.locator("#status").waitFor();
  assert.equal(await page.locator("#tour").count(), 0);
});

test("on a phone the line and its main action are in sight together, in Turkish too", async (t) => {
  const page = await open(t, "", { line: "", viewport: sizes.phone, hasTouch: true, locale: "tr" });
  await inSight(page, "#what", "#stage", "#tour", "#play");
  const top = (await page.locator("#tour-do").boundingBox()).y;
  for (let step = 0; step < 2; step++) {
    await page.tap("#tour-do");
    await says(page, "#tour", new RegExp(`${step + 2}`));
    assert.equal((await page.locator("#tour-do").boundingBox()).y, top, "the button stays under the finger");
  }
  await accessible(page);
  for (const [level, action] of [["night", "#cut"], ["steer", "#pause"]]) {
    await page.evaluate(() => (location.hash = "#/operator"));
    await page.tap(`#level-${level}`);
    await page.locator(action).waitFor();
    for (const size of [projector, sizes.phone]) {
      await page.setViewportSize(size);
      await inSight(page, "#stage", action, level === "steer" ? "#priority-4" : "#config-0");
    }
  }
});

test("every room behind every door opens, and keeps its door", async (t) => {
  const page = await open(t, "", { line: "", viewport: sizes.tablet });
  for (const door of ["learn", "show", "study"]) {
    await page.click(`#doors a[href="#/${door}"]`);
    await page.locator(`#doors a[href="#/${door}"][aria-current="page"]`).waitFor();
    const rooms = await page.locator("#door a").evaluateAll((links) => links.map((link) => link.getAttribute("href")));
    assert.ok(rooms.length >= 4);
    for (const [i, room] of rooms.entries()) {
      await page.click(`${i ? "#rooms" : "#door"} a[href="${room}"]`);
      await page.locator(`#rooms a[href="${room}"][aria-current]`).waitFor();
      assert.equal(await page.getAttribute("#doors [aria-current]", "href"), `#/${door}`);
      assert.equal(await page.locator(".notice.warning").count(), 0, room);
      assert.equal(await page.evaluate(() => scrollY), 0, `${room} scrolls the menu away`);
    }
  }
});
