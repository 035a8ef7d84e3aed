import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { accessible, cuts, figure, glassAt, open, says, until } from "./harness.mjs";

test("the simulator's planners, orders and trades", async (t) => {
  const page = await open(t);

  await t.test("the MIP runs in the worker, reports its outcomes, and saves its model", async () => {
    await page.selectOption("#method", "mip");
    for (let i = 0; i < 3; i++) await page.click("#next-cut");
    await says(page, "#outcomes", /100\.0% proven optimal, 0\.0% best found, 0\.0% fall-back/);
    for (const [format, pattern] of [["lp", /Minimize[^]*Subject To[^]*End/i], ["mps", /ROWS[^]*COLUMNS[^]*ENDATA/]]) {
      const [download] = await Promise.all([page.waitForEvent("download"), page.click(`#save-${format}`)]);
      assert.match(await readFile(await download.path(), "utf8"), pattern);
    }
    await page.selectOption("#method", "forecast");
  });

  await t.test("orders show their progress, prices and expected finish, and take a rush order", async () => {
    await page.selectOption("#line", "thesis-medium-orders");
    await page.selectOption("#speed", { label: "Speed 200×" });
    await page.click("#play");
    await says(page, "#outlook-0", /full in (\d+ h )?\d+ min/);
    await page.click("#play");
    assert.equal(await page.locator("#price-chart [data-series]").count(), 5);
    await page.locator('#scrap-chart [data-series="Hindsight"]').waitFor({ state: "attached" });
    await page.click("#rush-0");
    assert.equal(await page.inputValue("#target-0"), "305");
    await page.click("#finish");
    await says(page, "#milestone", /The ribbon is cut.*All orders are filled/);
    assert.equal(await figure(page, "#made-0"), 305);
    await says(page, "#hindsight", /Hindsight is a floor/);
    await accessible(page);
  });

  await t.test("the adaptive policy charts α; when orders are filled the line stops and offers to cut for stock", async () => {
    await page.click("#restart");
    await page.selectOption("#orders", "adaptive");
    await page.locator("#alpha-chart").waitFor();
    for (let product = 0; product < 5; product++) {
      await page.fill(`#target-${product}`, "3");
      await page.keyboard.press("Enter");
    }
    await page.click("#play");
    await says(page, "#milestone", /All orders are filled, with [\d,]+\sm of ribbon to spare/);
    await says(page, "#play", /Play/);
    await page.click("#cut-for-stock");
    await until(async () => (await figure(page, "#made-0")) > 10);
    await page.click("#play");
  });

  await t.test("another trade has its own words, and its plan answers a defect", async () => {
    await page.selectOption("#line", "window-timber");
    await says(page, ".tiles", /Good timber.*chipped as offcuts.*Value gained/);
    const before = await cuts(page);
    await page.mouse.click(...(await glassAt(page, 500, 160)));
    assert.match((await cuts(page)).flatMap((cut) => cut.verdicts).join(), /split/);
    assert.notDeepEqual(await cuts(page), before);
    assert.doesNotMatch(await page.textContent("main"), /glass(?!: )|ribbon|cullet|lehr/i);
    await page.selectOption("#line", "buns");
    await page.click("#finish");
    await says(page, "#kit", /Packs from part-packs: \d{3}/);
  });
});
