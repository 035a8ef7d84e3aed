import assert from "node:assert/strict";
import { test } from "node:test";
import { accessible, open, says, sizes } from "./harness.mjs";

const swept = (page) => page.locator('#runs[data-running="false"]').waitFor({ state: "attached" });
const points = (page, state) => page.locator(`#points tr[data-state="${state}"]`).evaluateAll((rows) => rows.map((row) => Number(row.dataset.value)));

async function type(page, selector, value) {
  await page.fill(selector, value);
  await page.press(selector, "Enter");
}

test("what if", async (t) => {
  const page = await open(t, "what-if");

  await t.test("it opens on a sweep, and cancel keeps the points so far", async () => {
    await page.locator('#runs[data-running="true"]').waitFor();
    // The page itself starts a quick planner and cancels it, so that the sweep cannot end while the test looks on.
    await page.evaluate(() => new Promise((resolve) => {
      const watch = new MutationObserver(() => {
        if (!document.querySelector('#points tr[data-state="done"]')) return;
        watch.disconnect();
        resolve(document.querySelector("#runs-toggle").click());
      });
      watch.observe(document.querySelector("#sweep"), { subtree: true, attributes: true });
      const method = document.querySelector("#method");
      method.value = "exact";
      method.dispatchEvent(new Event("change", { bubbles: true }));
    }));
    await says(page, "#runs-toggle", /Carry on/);
    assert.ok((await points(page, "done")).includes(9));
    assert.ok((await points(page, "cancelled")).includes(18));
    await page.click("#runs-toggle");
    await swept(page);
    assert.deepEqual(await points(page, "done"), [3, 6, 9, 12, 15, 18]);
    assert.equal(await page.locator("#yield-chart .band, #money-chart .band").count(), 2);
  });

  await t.test("each question is one click away", async () => {
    const gain = String.raw`takes the yield from [\d.]+% to [\d.]+%: \+[\d,]+.m² of good glass \(\+[\d,]+.t\) and \+€[\d,]+ a year\.95% interval`;
    await page.click("#ask-lookahead");
    await says(page, "#answer-lookahead", new RegExp(`^Example: Moving the scanner from 9.m to 18.m ${gain}`));
    await page.click("#ask-tolerance");
    await says(page, "#answer-tolerance", new RegExp(`^Example: Allowing 1 seed more in every class ${gain}`));
    await swept(page);
    await accessible(page);
  });

  await t.test("a point that the line cannot take is explained, on a phone in the dark", async () => {
    await page.setViewportSize(sizes.phone);
    await page.emulateMedia({ colorScheme: "dark" });
    await page.click("#sweep-min-cut");
    await type(page, "#sweep-step", "1,000");
    await type(page, "#sweep-to", "1,200");
    await swept(page);
    assert.deepEqual(await points(page, "done"), [200, 500]);
    await says(page, '#points tr[data-state="refused"]', /^1,200.mmNot possible on this line: .*"P1"/);
    await accessible(page);
  });
});
