import assert from "node:assert/strict";
import { test } from "node:test";
import { accessible, cuts, eventually, glassAt, open, pixels, says, settled, sizes } from "./harness.mjs";

const line = "european-jumbo";

test("from an angle the plant is painted, and a stone dropped there changes the plan", async (t) => {
  const page = await open(t, "", { line, paint: "canvas", viewport: { width: 1000, height: 720 } });
  await page.click("#camera-plant");
  const before = await cuts(page);
  const sheet = before.find((cut) => cut.x > 0 && cut.length > 1500);
  const at = await glassAt(page, sheet.x + sheet.length / 2, 500);
  const stage = await page.locator("#stage").boundingBox();
  const grid = Array.from({ length: 6000 }, (_, i) => [stage.x + stage.width * (0.6 + (i % 100) / 250), stage.y + (stage.height * Math.floor(i / 100)) / 60]);
  const orange = ([red, green, blue]) => red > 150 && green < 0.7 * red && blue < 0.45 * red;
  await eventually(async () => {
    const [glass, ...hall] = await pixels(page, [at, ...grid]);
    assert.ok(glass[1] > 80 && !orange(glass), `the glass is ${glass}`);
    assert.ok(hall.filter(orange).length > 20, "no robot is painted");
  });

  await page.mouse.click(...at);
  await says(page, "#status", /The plan answered with \d+ new cut/);
  assert.notDeepEqual(await cuts(page), before);
  await says(page, "#close-up", /stone A grain of furnace brick/);
  await eventually(async () => assert.ok(orange((await pixels(page, [at]))[0]), "the stone is not where it was dropped"));
  await accessible(page);
});

test("on a phone, a tapped machine says what it does and stays in sight, in both views", async (t) => {
  const page = await open(t, "", { line, viewport: sizes.phone, hasTouch: true, colorScheme: "dark" });
  for (const [camera, x, y] of [["plan", 18_000, -250], ["plant", 18_000, 3700]]) {
    await page.tap(`#camera-${camera}`);
    const at = await glassAt(page, x, y);
    await page.touchscreen.tap(...at);
    await page.locator("#tooltip").waitFor();
    assert.match(await page.textContent("#tooltip"), /^Scanner Cameras look/, camera);
    const tip = await page.locator("#tooltip").boundingBox();
    assert.ok(at[1] < tip.y || at[1] > tip.y + tip.height, "the words cover the scanner");
    assert.ok(tip.x >= 0 && tip.x + tip.width <= sizes.phone.width);
  }
  await accessible(page);
  await page.reload();
  await settled(page);
  assert.equal(await page.getAttribute("#camera-plant", "aria-pressed"), "true");
});
