import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { root } from "./browser.mjs";
import { accessible, cuts, figure, glassAt, open, pixels, says, settled, sizes, until } from "./harness.mjs";

const native = (...args) => JSON.parse(execFileSync("go", ["run", "./cmd/coldend", "run", ...args, "--json"], { cwd: root, maxBuffer: 1e8 }));
const plan = async (page) => (await cuts(page)).map(({ x, length, name }) => ({ x, length, name }));
const rounded = (area) => Number(area.toFixed(1));

async function finish(page) {
  await page.click("#finish");
  await says(page, "#milestone", /The ribbon is cut/);
  return { good: await figure(page, "#good"), scrap: await figure(page, "#scrap-total") };
}

async function nextCut(page) {
  const [first] = await cuts(page);
  await page.click("#next-cut");
  await until(async () => (await cuts(page, "scored")).at(-1)?.x === first.x);
  return first;
}

test("a visitor with a mouse", async (t) => {
  const page = await open(t);
  await page.selectOption("#method", "exact");
  const start = await plan(page);

  await t.test("drops stones, and the paused plan moves round them", async () => {
    for (const y of [500, 1400, 1800, 2700]) await page.mouse.click(...(await glassAt(page, 120, y)));
    const answer = await cuts(page);
    assert.match(answer[0].name, /^scrap strip/);
    assert.match(answer[0].verdicts[0], /takes out 4 stones/);
    assert.notDeepEqual(await plan(page), start);
    assert.equal(await figure(page, "#scrap-total"), 0);
  });

  await t.test("points at the strip for its verdict", async () => {
    await page.mouse.move(...(await glassAt(page, 400, 1000)));
    await says(page, "#tooltip", /Scrap strip of .* 4 stones/);
  });

  await t.test("drags one stone away, drags one off the glass, and undoes it all", async () => {
    for (const [y, to] of [[500, [4000, 500]], [1400, [120, -500]]]) {
      await page.mouse.move(...(await glassAt(page, 120, y)));
      await page.mouse.down();
      await page.mouse.move(...(await glassAt(page, ...to)), { steps: 4 });
      await page.mouse.up();
    }
    await says(page, "#status", /Removed/);
    assert.match((await cuts(page))[0].verdicts.join(), /2 stones/);
    for (let i = 0; i < 6; i++) await page.click("#undo");
    assert.deepEqual(await plan(page), start);
  });

  await t.test("spoils a scored piece, and is told why it was too late", async () => {
    let cut;
    do cut = await nextCut(page); while (!/is good/.test(cut.verdicts[0]));
    const [good, scrap] = [await figure(page, "#good"), await figure(page, "#scrap-total")];
    await page.mouse.click(...(await glassAt(page, cut.x + cut.length / 2, 150)));
    await says(page, "#status", /Too late: the wheels had already scored.*rejected: 1 stone, \w+ allows none/);
    const lost = good - (await figure(page, "#good"));
    assert.ok(lost > 1 && Math.abs((await figure(page, "#scrap-total")) - scrap - lost) < 0.11, `lost ${lost} m²`);
  });

  await t.test("types a bad tolerance, and the line stays as it was", async () => {
    const before = await plan(page);
    await page.fill("#tolerance-0-0", "1,5");
    await page.keyboard.press("Enter");
    await says(page, "#tolerances .problem", /seed allowed in standard: "1,5" will not do. Type a whole number/);
    assert.deepEqual(await plan(page), before);
    await accessible(page);
  });

  await t.test("gets the command line's totals, and less scrap from a looser tolerance", async () => {
    await page.click("#restart");
    const want = native("thesis-medium", "--method", "exact");
    const strict = await finish(page);
    assert.deepEqual(strict, { good: rounded(want.good_m2), scrap: rounded(want.scrap_m2) });
    await until(async () => Math.abs((await figure(page, "#saved")) - native("thesis-medium", "--method", "plant").scrap_m2 + want.scrap_m2) < 0.11);

    await page.click("#restart");
    assert.match((await cuts(page)).flatMap((cut) => cut.verdicts).join(), /rejected|Scrap strip/);
    for (const id of ["0-0", "0-1", "0-2", "0-3", "0-4"]) {
      await page.fill(`#tolerance-${id}`, "9");
      await page.keyboard.press("Enter");
    }
    assert.doesNotMatch((await cuts(page)).flatMap((cut) => cut.verdicts).join(), /rejected|Scrap strip/);
    const loose = await finish(page);
    assert.ok(loose.scrap < strict.scrap / 20 && Math.abs(loose.good + loose.scrap - 3852) < 0.11, JSON.stringify(loose));
  });
});

test("a visitor with a keyboard drops, moves and removes a defect, and can leave the stage", async (t) => {
  const page = await open(t, "", { colorScheme: "dark" });
  await settled(page);
  await page.focus("#stage");
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    await settled(page);
  };
  const knots = async () => (await cuts(page)).filter((cut) => /knot/.test(cut.verdicts.join())).map((cut) => cut.x);
  assert.deepEqual(await knots(), []);
  await press("5", "Enter");
  const [first] = await knots();
  await press("m", ...Array(8).fill("ArrowLeft"), "Enter");
  const [moved] = await knots();
  assert.ok(moved > first, `from ${first} to ${moved}`);
  await press("Delete");
  assert.deepEqual(await knots(), []);
  await accessible(page);
  await press("Tab");
  assert.equal(await page.evaluate(() => document.activeElement.id), "camera-plan");
});

test("on a phone a tap drops a defect, a finger drags it, and the page still scrolls", async (t) => {
  const page = await open(t, "", { viewport: sizes.phone, hasTouch: true, isMobile: true });
  const touch = await page.context().newCDPSession(page);
  const swipe = async ([x0, y0], [x1, y1]) => {
    await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: x0, y: y0 }] });
    for (let i = 1; i <= 6; i++) {
      await touch.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [{ x: x0 + ((x1 - x0) * i) / 6, y: y0 + ((y1 - y0) * i) / 6 }] });
    }
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  const knotCut = async () => (await cuts(page)).find((cut) => /knot/.test(cut.verdicts.join()));
  await page.tap("#tool-4");
  await page.touchscreen.tap(...(await glassAt(page, 300, 1600)));
  assert.equal((await knotCut()).x, 0);
  await swipe(await glassAt(page, 300, 1600), await glassAt(page, 4000, 1600));
  const cut = await knotCut();
  assert.ok(cut.x <= 4050 && cut.x + cut.length > 3950, JSON.stringify(cut));
  await accessible(page);
  const [, y] = await glassAt(page, 0, 0);
  const scrolled = await page.evaluate(() => scrollY);
  await swipe([350, y], [350, y - 200]);
  await until(async () => (await page.evaluate(() => scrollY)) > scrolled + 50);
});

test("the page opens running, and the run goes on unchanged when its workers die", async (t) => {
  const page = await open(t, "", { reducedMotion: "no-preference" });
  await page.selectOption("#speed", { label: "Speed 200×" });
  await until(async () => (await figure(page, "#position")) > 20);
  await Promise.all(page.workers().map((worker) => worker.evaluate(() => setTimeout(() => self.close()))));
  await says(page, '[data-notice="worker"]', /was restarted/);
  const position = await figure(page, "#position");
  await until(async () => (await figure(page, "#position")) > position + 60);
  assert.equal((await finish(page)).scrap, rounded(native("thesis-medium").scrap_m2));
});

test("the stage paints glass, pieces and defects at the screen's density, and again after WebGL is lost", async (t) => {
  const page = await open(t, "", { paint: true, deviceScaleFactor: 2, viewport: { width: 800, height: 600 } });
  const painted = () => until(() => page.evaluate(() => coldend.frame.painted > 0 && coldend.frame.painted === coldend.frame.sequence));
  await page.selectOption("#method", "exact");
  await page.click("#next-cut");
  await until(async () => (await cuts(page, "scored")).length > 0);
  await painted();
  const canvas = page.frameLocator("#stage-frame iframe").locator("canvas");
  assert.deepEqual(await canvas.evaluate((c) => [c.width / c.clientWidth, c.clientWidth]), [2, (await page.locator("#stage").boundingBox()).width]);
  // The middle value of many points, since a mark, a label or a roller may lie on any one.
  const colourOver = async (from, to, y) => {
    const [[left, top], [right]] = [await glassAt(page, to, y), await glassAt(page, from, y)];
    const found = await pixels(page, Array.from({ length: 15 }, (_, i) => [left + ((right - left) * (i + 1)) / 16, top]));
    return [0, 1, 2].map((channel) => found.map((colour) => colour[channel]).sort((a, b) => a - b)[7]);
  };
  const near = (got, want, within) => assert.ok(got.every((value, i) => Math.abs(value - want[i]) <= within), `${got} is not ${want}`);
  const over = (top, opacity, under) => under.map((value, i) => value + opacity * (top[i] - value));
  const floor = [15, 24, 34];
  const bare = over([79, 195, 199], 0.2, floor);
  const [scored] = await cuts(page, "scored");
  const planned = await cuts(page);
  const corner = await page.locator("#stage").boundingBox();
  near((await pixels(page, [[corner.x + 20, corner.y + corner.height - 4]]))[0], floor, 2);
  const swatch = await page.locator(".named", { hasText: scored.verdicts[0].match(/P\d/)[0] }).locator(".swatch").first()
    .evaluate((e) => getComputedStyle(e).backgroundColor.match(/\d+/g).map(Number));
  near(await colourOver(scored.x, scored.x + scored.length, 535), over(swatch, 0.3, bare), 12);
  // A plan tints the glass by an eighth, in whichever colour.
  near(await colourOver(planned[0].x, planned[0].x + 6000, 1400), bare, 30);
  const stone = [255, 149, 87];
  const spot = await glassAt(page, planned[0].x + 3000, 1400);
  assert.ok((await pixels(page, [spot]))[0][0] < 150, "the spot is clear");
  await page.mouse.click(...spot);
  const before = await plan(page);
  await painted();
  const stoneShows = async () => near((await pixels(page, [await glassAt(page, planned[0].x + 3000, 1400)]))[0], stone, 6);
  await stoneShows();
  await page.evaluate(() => (coldend.frame.painted = 0));
  await canvas.evaluate((c) => c.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext());
  await painted();
  await stoneShows();
  assert.deepEqual(await plan(page), before);
});
