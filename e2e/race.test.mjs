import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually, accessible, figure, glassAt, open, says, sizes, until } from "./harness.mjs";

const projected = (page) => page.locator('#runs[data-running="false"]').waitFor({ state: "attached" });

async function type(page, selector, value) {
  await page.fill(selector, value);
  await page.press(selector, "Enter");
}

/** Each lane's cuts and verdicts, from the stage's text view. */
async function lanes(page) {
  await page.locator("#text-view").evaluate((details) => (details.open = true));
  await page.locator("#text-view table").first().waitFor();
  return page.locator("#text-view table").allTextContents();
}

test("a sales demo on the race", async (t) => {
  const page = await open(t, "race");

  await t.test("the projection starts by itself, and cancel keeps its ribbons", async () => {
    await says(page, "#versus", /against Plant practice/);
    await says(page, "#year-confidence", /95% interval/);
    await page.click("#runs-toggle");
    await says(page, "#runs-toggle", /Carry on/);
    await says(page, "#year-method", /From \d+ of 30 fresh ribbons of 1,200.m/);
  });

  await t.test("a quick planner's year is a clear gain", async () => {
    await page.selectOption("#method-0", "exact");
    await projected(page);
    await says(page, "#year-claim", /^Example: Exact saves about €[\d,]+ a year against Plant practice\.$/);
    await says(page, "#year-method", /From 30 fresh ribbons/);
    assert.equal(await page.locator(".samples circle").count(), 30);
    await page.selectOption("#ribbons", { label: "10 ribbons" });
  });

  await t.test("a dropped defect reaches every lane", async () => {
    await page.click("#add-lane");
    await page.click("#tool-4");
    await until(async () => (await lanes(page)).filter((lane) => /planned/.test(lane)).length === 3);
    assert.ok((await lanes(page)).every((lane) => !/knot/.test(lane)));
    await page.mouse.click(...(await glassAt(page, 300, 1800)));
    await until(async () => (await lanes(page)).every((lane) => /knot/.test(lane)));
  });

  await t.test("the projection follows a tolerance", async () => {
    await projected(page);
    const before = await figure(page, "#year-money");
    await type(page, "#tolerance-0-0", "3");
    await until(async () => (await figure(page, "#year-money")) < before);
    await projected(page);
    assert.ok((await figure(page, "#year-money")) < before);
  });

  await t.test("the live figures agree with the lanes and the assumptions", async () => {
    await page.click("#finish");
    await says(page, "#position", /^1,200.m of/);
    const saved = await figure(page, "#live-area");
    assert.ok(saved > 0 && Math.abs((await figure(page, "#scrap-1")) - (await figure(page, "#scrap-0")) - saved) < 0.16);
    await type(page, "#assume-thickness", "6,0");
    await type(page, "#assume-scrap-cost", "2,000");
    await type(page, "#assume-currency", "$");
    assert.ok(Math.abs((await figure(page, "#live-tonnes")) - saved * 0.015) < 0.006);
    assert.ok(Math.abs((await figure(page, "#live-money")) - saved * 30) < 2.1);
    await type(page, "#assume-days", "many");
    await says(page, "#assume-days-problem", /Running days: "many" will not do/);
    await accessible(page);
    await type(page, "#assume-days", "330");
  });

  await t.test("the baseline can be changed", async () => {
    await page.check("#baseline-0");
    await says(page, "#year-claim", /^Example: Plant practice loses about \$[\d,]+ a year against Exact\.$/);
    await page.check("#baseline-1");
  });

  await t.test("the report carries the projection, and stays one page", async () => {
    await projected(page);
    const claim = await page.textContent("#year-claim");
    await page.click('#rooms a[href="#/export"]');
    const part = await says(page, "#report-year", /Thickness: 6.mm \(Yours\)/);
    assert.ok(part.includes(claim));
    await page.locator("#report-plan").waitFor();
    const pdf = await page.pdf({ format: "Letter", preferCSSPageSize: true });
    await page.click('#rooms a[href="#/race"]');
    assert.equal(pdf.toString("latin1").match(/\/Count (\d+)/)[1], "1");
  });

  await t.test("presenting fills the screen, and still takes defects", async () => {
    await page.click("#restart");
    await page.click("#present");
    await until(() => page.evaluate(() => document.fullscreenElement !== null));
    assert.equal(await page.locator("header.site").count(), 0);
    assert.ok(await page.evaluate(() => document.documentElement.scrollHeight <= innerHeight));
    assert.ok((await page.locator("#live-money").boundingBox()).height > 32);
    await eventually(async () => {
      await page.mouse.click(...(await glassAt(page, 300, 1800)));
      await says(page, "#status", /knot/);
    });
    await accessible(page);
    await page.evaluate(() => document.exitFullscreen());
    await page.locator("header.site").waitFor();
  });

  await t.test("assumptions and lanes survive a reload, on a phone in the dark", async () => {
    await page.setViewportSize(sizes.phone);
    await page.emulateMedia({ colorScheme: "dark" });
    await page.reload();
    assert.equal(await page.inputValue("#assume-scrap-cost"), "2,000");
    assert.equal(await page.inputValue("#method-2"), "dp");
    await says(page, "#year-claim", /^Example: Exact saves about \$/);
    await page.selectOption("#ribbons", { label: "10 ribbons" });
    await projected(page);
    await accessible(page);
  });
});
