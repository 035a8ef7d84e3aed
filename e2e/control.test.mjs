import assert from "node:assert/strict";
import { test } from "node:test";
import { accessible, open, says, sizes, until } from "./harness.mjs";

/** Presses Enter on Step until an element is there. */
async function stepUntil(page, selector) {
  await page.locator("#step").focus();
  await until(async () => {
    if (await page.locator(selector).count()) return true;
    if (await page.locator("#step").count()) await page.keyboard.press("Enter");
    return false;
  });
}

async function inSight(page, ...selectors) {
  for (const selector of selectors) {
    const box = await page.locator(selector).boundingBox();
    assert.ok(box.y >= 0 && box.y + box.height <= page.viewportSize().height, `${selector} is out of sight`);
  }
}

test("a roller is found from the map, the shift survives a reload, and the debrief retries the mistake", async (t) => {
  const page = await open(t, "control-room", { viewport: { width: 1280, height: 720 } });
  await accessible(page);
  await page.locator("#level-map").press("Enter");
  await page.locator("#briefing").waitFor();
  await inSight(page, "#stage", "#run", "#briefing");
  await stepUntil(page, "#lamp-3.lit");
  await inSight(page, "#stage", "#run", "#map", "#controls");
  await accessible(page);

  // Only what the page shows is used: the fullest lane, its gaps, and the rollers' sizes.
  const lanes = [...(await page.locator("#map").getAttribute("aria-label")).matchAll(/[A-H] (\d+)/g)].map((match) => Number(match[1]));
  await page.selectOption("#lane", String(1 + lanes.indexOf(Math.max(...lanes))));
  const numbers = (text) => text.replaceAll(",", "").match(/\d+/g).map(Number);
  const pitch = numbers(await says(page, "#gaps", /^Gaps/)).sort((a, b) => a - b)[3];
  const rollers = (await page.locator('[id^="do-roller"] small').allTextContents()).map((text) => numbers(text)[0]);
  const roller = `#do-roller-${rollers.findIndex((round) => Math.abs(round - pitch) < 25)}`;
  await page.locator(roller).press("Enter");
  await page.reload();
  await says(page, roller, /done at/);

  await page.setViewportSize(sizes.phone);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.evaluate(() => scrollTo(0, 0));
  await inSight(page, "#stage", "#run", "#map", "#lamp-3");
  await page.locator("#lamp-1").press("Enter");
  await accessible(page);
  await stepUntil(page, "#score");
  await says(page, "#mistakes", /never done: Call the hot end/);
  assert.doesNotMatch(await page.locator("#mistakes").textContent(), /roller/);
  await accessible(page);
  await page.locator("#mistake-0-retry").press("Enter");
  await page.locator("#lamp-3.lit").waitFor();
});
