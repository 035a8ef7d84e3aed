import assert from "node:assert/strict";
import { test } from "node:test";
import { root } from "./browser.mjs";
import { accessible, figure, open, says, sizes } from "./harness.mjs";

const projector = { width: 1280, height: 720 };

/** Asserts that the step's main action is in sight on a phone and a projector, and presses it. */
async function next(page) {
  for (const size of [sizes.phone, projector]) {
    await page.setViewportSize(size);
    await page.evaluate(() => scrollTo(0, 0));
    const box = await page.locator("#demo-next").boundingBox();
    assert.ok(box.y + box.height <= size.height && box.x + box.width <= size.width);
  }
  await page.click("#demo-next");
}

async function printsOnOnePage(page) {
  for (const format of ["A4", "Letter"]) {
    const pdf = await page.pdf({ format, preferCSSPageSize: true });
    assert.equal(pdf.toString("latin1").match(/\/Count (\d+)/)[1], "1");
  }
}

test("from a customer's list to a proposal of one page", async (t) => {
  const page = await open(t, "demo");

  await t.test("their sizes", async () => {
    await page.setInputFiles("#pick", `${root}/testdata/sales/four-products.csv`);
    await says(page, "#import-summary", /4 products/);
    await accessible(page);
    await next(page);
  });

  await t.test("their glass is asked for, and fitted", async () => {
    await says(page, "#demo-defects", /an example and not the plant's/);
    await page.fill("#demo-loss", "5");
    await page.press("#demo-loss", "Enter");
    await says(page, "#demo-defects", /fitted to the plant's loss of 5.0%/);
    await accessible(page);
    await next(page);
  });

  await t.test("their money", async () => {
    await page.check("#sold-out-yes");
    await page.fill("#assume-price", "550");
    await accessible(page);
    await next(page);
  });

  await t.test("the race", async () => {
    await says(page, "#demo-claim", /€[\d,]+ a year/);
    await says(page, "#year-proviso", /sold out.*€550/);
    await says(page, "#year-method", /From ([2-9]|\d\d) of 30 fresh ribbons/);
    await next(page);
  });

  await t.test("the proposal", async () => {
    await says(page, "#proposal-line", /150.pieces.of.3,210.×.6,000.*fitted to the plant's loss/);
    await page.click("#runs-toggle");
    const text = await says(page, "#proposal", /The orders take 2,1\d\d/);
    assert.doesNotMatch(text, /Example/);
    assert.ok((await figure(page, "#year-yield")) < 2);
    await accessible(page);
    await printsOnOnePage(page);
  });

  await t.test("a line with a furnace adds its equipment and a waterfall", async () => {
    await page.click("#step-race");
    await page.selectOption("#line", "american-stock");
    await page.click("#step-proposal");
    await says(page, "#proposal-waterfall", /100.0%600.00/);
    await page.click("#runs-toggle");
    await says(page, "#proposal-line", /Margin1\/2.in \(illustrative\)/);
    await accessible(page);
    await printsOnOnePage(page);
  });
});
