// The check that every host and every browser must pass.
import assert from "node:assert/strict";
import { cuts, eventually, glassAt, pixels, until } from "./harness.mjs";

export const paintedBy = (page, painter) => until(async () => (await page.locator("#stage-frame").getAttribute("data-painter")) === painter);

/** Asserts, on a paused line, that the picture shows the glass, and that a dropped stone shows there and changes the plan. */
export async function lineWorks(page, painter) {
  await paintedBy(page, painter);
  const outline = (plan) => plan.map(({ x, length, name }) => ({ x, length, name }));
  const before = await until(async () => {
    const plan = await cuts(page);
    return plan.length > 2 && plan;
  });
  const { x } = before.slice(1).find((cut) => cut.length > 1000);
  const spot = await glassAt(page, x + 350, 1400);
  const along = Array.from({ length: 9 }, (_, i) => [spot[0] - 9 * i, spot[1]]);
  const isStone = (colour) => [255, 149, 87].every((value, i) => Math.abs(colour[i] - value) <= 8);
  // Glass is a good deal lighter than the floor, and greener. A mark or a label may lie on any one point.
  const isGlass = ([red, green, blue]) => green > 45 && green < 170 && green > red && blue > 45;
  await eventually(async () => {
    const colours = await pixels(page, along);
    assert.ok(!isStone(colours[0]) && colours.filter(isGlass).length >= 5, JSON.stringify(colours));
  });
  await page.mouse.click(...spot);
  await eventually(async () => assert.notDeepEqual(outline(await cuts(page)), outline(before)));
  await eventually(async () => {
    const [colour] = await pixels(page, [spot]);
    assert.ok(isStone(colour), String(colour));
  });
  assert.equal(await page.evaluate(() => document.querySelector("#trouble").textContent), "");
}
