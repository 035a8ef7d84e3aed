import assert from "node:assert/strict";
import { test } from "node:test";
import { accessible, open, says, sizes } from "./harness.mjs";

const projector = { width: 1280, height: 720 };

/** Asserts that the step, and each list in it, is whole within the window. */
async function fits(page) {
  assert.deepEqual(await page.evaluate(() => [...document.querySelectorAll(".bench, .bench .scroll")]
    .filter((e) => e.getBoundingClientRect().bottom + scrollY > innerHeight || e.scrollHeight > e.clientHeight + 1).map((e) => e.id || e.className)), []);
}

async function click(page, ...ids) {
  for (const id of ids) await page.click(`#${id}`);
}

async function centre(page, selector) {
  const box = await page.locator(selector).boundingBox();
  return [box.x + box.width / 2, box.y + box.height / 2];
}

async function answer(page, figures) {
  for (const [id, typed] of Object.entries(figures)) await page.fill(`#answer-${id}`, typed);
  await page.keyboard.press("Enter");
}

test("a class works the cutting-stock problem on a projector", async (t) => {
  const page = await open(t, "stock", { viewport: projector });
  const step = (name, work) => t.test(name, async () => {
    await work();
    await fits(page);
  });

  await step("pieces are dragged, clicked and keyed, and first-fit is beaten", async () => {
    await page.mouse.move(...(await centre(page, "#piece-30")));
    await page.mouse.down();
    await page.mouse.move(...(await centre(page, "#stock-roll")), { steps: 3 });
    await page.locator(".roll.target").waitFor();
    await page.mouse.up();
    await click(page, "piece-22", "piece-25");
    await says(page, "#stock-said", /A piece of 25.cm does not fit: there is room for only 18/);
    for (const keys of ["4", "233", "22", "2"]) {
      await page.focus("#piece-18");
      await page.keyboard.type(keys);
      await click(page, "stock-cut");
    }
    await says(page, "#stock-said", /You beat first-fit, 17 rolls to 18/);
    await accessible(page);
  });

  await step("the master is solved by hand", async () => {
    await click(page, "stock-next");
    await answer(page, { 1: "4", 2: "6", 3: "8", 4: "3" });
    await says(page, "#stock-said", /with 21 rolls, but fewer will do/);
    await accessible(page);
    await answer(page, { 1: "7/2", 2: "5.5", 3: "7 2/3", 4: "2.33" });
    await says(page, "#stock-said", /^Right\. .* 19 rolls/);
  });

  await step("its duals are read as prices", async () => {
    await click(page, "stock-next");
    await answer(page, { 30: "1/2", 25: "1/3", 22: "1/3", 18: "1/3" });
    await says(page, "#stock-said", /^Too cheap/);
    await answer(page, { 25: "1/2" });
    await says(page, "#stock-said", /strong duality/);
  });

  await step("a pattern enters only if it is worth more than a roll, and the work outlives a reload", async () => {
    await click(page, "stock-next", "piece-30", "piece-22", "stock-add");
    await says(page, "#stock-said", /are worth 5\/6, and a roll costs 1/);
    await click(page, "piece-18", "stock-add");
    await says(page, "#stock-said", /falls from 19 to 17\.83/);
    await page.reload();
    await says(page, "#stock-master", /^17\.83$/);
    await click(page, "stock-best", "stock-add", "stock-finish");
    await says(page, "#stock-said", /16\.2 is the optimum over all patterns/);
    await says(page, "#stock-floor", /^16\.2$/);
    await accessible(page);
  });

  await step("rounding closes the gap", async () => {
    await click(page, "stock-next");
    await says(page, "#stock-said", /18 rolls against a bound of 17/);
    await page.fill(".stepper input >> nth=0", "0.6");
    await page.keyboard.press("Enter");
    await says(page, "#stock-said", /Type a whole number/);
    await click(page, "stock-down");
    await says(page, "#stock-said", /The gap is closed/);
  });

  await step("the roll-by-roll bound is weaker", async () => {
    await click(page, "step-weak");
    await answer(page, { bound: "16.2" });
    await says(page, "#stock-said", /^It is lower/);
    await answer(page, { bound: "1117/70" });
    await page.locator("#stock-fillings .split").first().waitFor();
    await accessible(page);
  });

  await step("a real run prices the glass line's orders", async () => {
    await click(page, "stock-next");
    const before = parseInt(await says(page, "#stock-price-0", /%/));
    await page.selectOption("#stock-order-0", "2");
    assert.ok(parseInt(await says(page, "#stock-price-0", new RegExp(`^(?!${before}%)`))) > before);
  });

  await t.test("a pasted list is refused with its row, and then solved in a worker", async () => {
    const rows = Array.from({ length: 30 }, (_, i) => `${200 + 13 * i}\t${5 + i}`).join("\n");
    await click(page, "step-problem");
    await page.fill("#stock-list", rows);
    await page.fill("#stock-width", "500");
    await click(page, "stock-use");
    await says(page, "#stock-said", /line 25: a piece of 512 is wider than the roll/);
    await page.fill("#stock-width", "1500");
    await click(page, "stock-use");
    await says(page, "#stock-said", /rolls, proven the fewest/);
    await accessible(page);
  });
});

test("a seeded exercise is worked by touch on a phone, in the dark", async (t) => {
  const page = await open(t, "stock/hunt?seed=8", { viewport: sizes.phone, hasTouch: true, colorScheme: "dark" });
  await page.tap("#piece-40");
  const touch = await page.context().newCDPSession(page);
  const points = [await centre(page, "#piece-31"), await centre(page, "#stock-roll")].map(([x, y]) => [{ x, y }]);
  for (const [type, touchPoints] of [["touchStart", points[0]], ["touchMove", points[1]], ["touchEnd", []]]) {
    await touch.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await says(page, "#stock-worth", /worth 1$/);
  await page.tap("#piece-15");
  await says(page, "#stock-worth", /worth 7\/6$/);
  assert.ok((await centre(page, "#stock-said"))[1] < sizes.phone.height);
  await page.tap("#stock-add");
  await says(page, "#stock-said", /The master falls from 25\.17/);
  await accessible(page);
});
