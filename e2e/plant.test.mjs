import assert from "node:assert/strict";
import { test } from "node:test";
import { accessible, cuts, figure, glassAt, open, says, settled, sizes } from "./harness.mjs";

const verdicts = async (page, state) => (await cuts(page, state)).flatMap((cut) => cut.verdicts).join(" ");

async function press(page, selector, key = "Space") {
  await page.focus(selector);
  await page.keyboard.press(key);
  await settled(page);
}

test("a plant engineer on the European line, by keyboard where it counts", async (t) => {
  const page = await open(t);
  assert.equal(await page.locator("#truth, #margin, #stackers, #plant, .finer").count(), 0);
  await page.selectOption("#line", "european-jumbo");
  await says(page, "#line-speed", /13\.9\sm\/min/);

  await t.test("takes a stacker down, sees who heeds that, and undoes it", async () => {
    await page.selectOption("#method", "exact");
    assert.match(await page.locator("#method option:checked").textContent(), /ignores the stackers/);
    for (const stacker of [0, 1, 2]) await press(page, `#down-${stacker}`);
    await says(page, "#stacker-warnings", /No working stacker takes Jumbo/);
    assert.match(await verdicts(page), /no stacker is free: .* is down/);
    await says(page, "#stations", /Robot is down/);
    for (let i = 0; i < 3; i++) await page.click("#undo");
    await says(page, "#stacker-warnings", /^$/);
    assert.equal(await page.locator("#stackers .down").count(), 0);
    assert.equal(await page.isChecked("#down-0"), false);
  });

  await t.test("drops two seeds close together on scored glass, and reads which rule fails", async () => {
    await page.fill("#tolerance-0-0", "");
    await page.fill("#apart-0-0", "500");
    await press(page, "#apart-0-0", "Enter");
    await page.click("#next-cut");
    await page.click("#next-cut");
    await page.click("#tool-0");
    const piece = (await cuts(page, "scored")).at(-1);
    for (const back of [10, 320]) await page.mouse.click(...(await glassAt(page, piece.x + piece.length - 100 - back, 800)));
    await says(page, "#status", /rejected: 2 seeds, 3\d\d\smm apart, \w+ needs 500\smm/);
  });

  await t.test("widens the margin, and shows the true glass", async () => {
    await press(page, "#margin", "ArrowRight");
    await says(page, "#stage-legend", /margin of 11\smm/);
    await press(page, "#truth");
    await says(page, "#stage-legend", /missed defect.*false alarm.*escape.*false reject/);
    await accessible(page);
  });

  await t.test("finishes the ribbon, and the waterfall adds up", async () => {
    // With no margin, the scanner's errors of position let bad pieces through.
    await press(page, "#margin", "Home");
    await page.click("#finish");
    await says(page, "#milestone", /The ribbon is cut/);
    const tonnes = (rows) => page.locator(`.waterfall ${rows} td:last-child`).evaluateAll((cells) => cells.map((cell) => Number(cell.textContent)));
    const [totals, losses] = [await tonnes("tr.total"), await tonnes("tbody tr:not(.total)")];
    assert.equal(totals[0], 2000 * 3.5 * 4 * 2.5 / 1000);
    assert.ok(Math.abs(losses.reduce((left, loss) => left - loss, totals[0]) - totals.at(-1)) < 0.05);
    const halves = await figure(page, "#made-3");
    assert.ok(halves > 60);
    assert.equal(await figure(page, "#packs-2"), Math.floor(halves / 60));
    assert.equal(await figure(page, "#packs-0"), Math.floor((await figure(page, "#made-0")) / 20));
    const escaped = await figure(page, "#scrap-escapes");
    assert.ok((await figure(page, "#escapes")) > 0 && Math.abs((await figure(page, "#escape-cost")) - 0.5 * escaped) < 0.25);
    await says(page, "#hindsight", /leaves out/);
  });
});

test("the American line on a phone", async (t) => {
  const page = await open(t, "", { viewport: sizes.phone, hasTouch: true });
  await page.selectOption("#line", "american-stock");
  await says(page, "#position", /of 6,000\sft cut/);
  await says(page, "#products", /130×204\sin/);
  await page.check("#truth");
  await cuts(page);
  await accessible(page);
});
