import assert from "node:assert/strict";
import { test } from "node:test";
import { cuts, open, says } from "./harness.mjs";

test("a frozen window can be followed to the simulator's own plan", async (t) => {
  const page = await open(t);
  await page.selectOption("#method", "dp");
  await page.click("#next-cut");
  const planned = await cuts(page);

  await t.test("“Why this cut?” sets the next cut against its rivals", async () => {
    await page.locator(`#why-cut[data-x="${planned[0].x}"]`).waitFor();
    await says(page, "#why-choices tr.chosen th", new RegExp(`^${planned[0].name.replaceAll("+", "\\+")}`, "i"));
    assert.ok((await page.locator("#why-choices tbody tr").count()) > 2);
  });

  await t.test("the planner's trace steps by keyboard, and ends on that plan", async () => {
    await page.click("#why-freeze");
    await says(page, "#inside-count", /^Step 1 of/);
    assert.equal(Number(await page.inputValue("#inside-at")), planned[0].x / 1000);
    await page.focus("#inside-figure");
    await page.keyboard.press("ArrowRight");
    await says(page, "#inside-count", /^Step 2 of/);
    await page.keyboard.press("End");
    await says(page, "#inside-count", /^Step ([\d,]+) of \1$/);
    const names = await page.locator(".inside-side tbody tr > :first-child").allTextContents();
    assert.deepEqual(names.slice(0, planned.length).map((name) => name.toLowerCase()), planned.map((cut) => cut.name.toLowerCase()));
  });

  await t.test("the MIP's search ends in a proof", async () => {
    await page.click("#inside-mip");
    await says(page, "#inside-count", /^Step 1 of/);
    await page.keyboard.press("End");
    await says(page, "#inside-says", /proven the best/);
  });
});
