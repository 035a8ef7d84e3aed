import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { accessible, figure, glassAt, open, says, sizes, until } from "./harness.mjs";

/** Presses Tab until an element has the focus. */
async function tabTo(page, id) {
  for (let i = 0; i < 60 && (await page.evaluate(() => document.activeElement.id)) !== id; i++) await page.keyboard.press("Tab");
  assert.equal(await page.evaluate(() => document.activeElement.id), id);
}

const focused = (page, id) => until(async () => (await page.evaluate(() => document.activeElement.id)) === id);

/** Presses Enter, and waits for the cut. It reports whether the shift goes on. */
async function cutByKey(page) {
  const left = () => page.evaluate(() => document.querySelector("#left")?.textContent + document.querySelector("#points")?.textContent +
    document.querySelector("#stage")?.dataset.geometry);
  const before = await left();
  await page.keyboard.press("Enter");
  await until(async () => (await left()) !== before);
  return until(() => page.evaluate(() => (document.querySelector("#score") ? "over" : document.querySelector('#cut:not([aria-disabled="true"])') ? "on" : false)))
    .then((state) => state === "on");
}

async function download(page, action) {
  const [file] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: file.suggestedFilename(), mimeType: "application/octet-stream", buffer: await readFile(await file.path()) };
}

test("a shift is played, retried and handed in by keyboard alone, and the trainer replays it", async (t) => {
  const page = await open(t, "operator");
  await accessible(page);
  await tabTo(page, "level-first");
  await page.keyboard.press("Enter");
  await focused(page, "stage");
  await accessible(page);

  // A wasteful first move: the sixth configuration, behind a long strip.
  for (const key of ["6", "ArrowLeft", "ArrowLeft", "ArrowLeft", "ArrowLeft", "ArrowRight"]) await page.keyboard.press(key);
  await says(page, "#cut-preview", /^A strip of [\d,]+\smm, then P5 \+ P5/);
  await says(page, "#announcement", /then P5 \+ P5/);
  await cutByKey(page);
  await page.keyboard.press("1");
  while (await cutByKey(page));
  await focused(page, "shift-title");
  const first = await figure(page, "#score-own");
  await says(page, "#finding-0-title", /^At 0\sm/);
  await accessible(page);

  await tabTo(page, "retry-0");
  await page.keyboard.press("Enter");
  await focused(page, "stage");
  do {
    await page.keyboard.press("h");
    await says(page, "#shift-said", /^Hint/);
  } while (await cutByKey(page));
  const [own, plant, hindsight] = await Promise.all(["own", "plant", "hindsight"].map((id) => figure(page, `#score-${id}`)));
  assert.ok(first < plant && plant < own && own <= hindsight, `${first}, ${plant}, ${own}, ${hindsight}`);
  await says(page, "#marks", /retried 1 time/);

  await tabTo(page, "learner");
  await page.keyboard.type("=1+1 hp");
  const result = await download(page, () => page.keyboard.press("Enter"));
  assert.doesNotMatch(result.buffer.toString(), /score|points/);

  await page.emulateMedia({ media: "print" });
  assert.deepEqual(await Promise.all([".shift-printed", "#score", "#hand-in"].map((part) => page.isVisible(part))), [true, true, false]);
  await page.emulateMedia({ media: "screen", colorScheme: "dark" });
  await page.setViewportSize(sizes.phone);
  await accessible(page);

  await page.click('footer a[href="#/trainer"]');
  const edited = { ...result, name: "edited.json", buffer: Buffer.from(result.buffer.toString().replace('"retries": 1', '"retries": 0')) };
  const native = { ...result, name: "native.json", buffer: await readFile(new URL("../internal/training/shift/testdata/steer-1.json", import.meta.url)) };
  await page.setInputFiles("#result-files", [edited, { ...result, name: "half.json", buffer: result.buffer.subarray(0, 500) }, result, native]);
  await says(page, "#class-summary", /^1 result on shift.*2 files have no score/);
  assert.equal(await figure(page, "#row-3 td >> nth=0"), own);
  assert.equal(await figure(page, "#row-4 td >> nth=0"), 405.6, "the browser replays to the native score");
  await says(page, "#row-1", /Altered/);
  await says(page, "#row-2", /Cannot be read/);
  await page.click("#debrief-4");
  await focused(page, "learner-title");
  await accessible(page);
  const table = await download(page, () => page.click("#save-csv"));
  assert.match(table.buffer.toString(), /^'=1\+1 hp,shift-/m);
});

test("a trainer's link opens a moving line that is dragged, kept over a reload, and cuts by itself when late", async (t) => {
  const page = await open(t, "trainer");
  await page.click("#maker summary");
  await page.selectOption("#shift-level", { label: "The line moves" });
  await page.selectOption("#shift-clock", "2");
  await says(page, "#maker", /About 2 min/);
  const code = await page.textContent("#shift-code");
  await page.goto(await page.inputValue("#shift-link"));
  await says(page, "#shift-title", /The line moves/);
  assert.equal(await page.textContent("#shift-code"), code);

  await page.mouse.move(...(await glassAt(page, 500, 1600)));
  await page.mouse.down();
  await page.mouse.move(...(await glassAt(page, 2500, 1600)), { steps: 3 });
  await page.mouse.up();
  await until(async () => Math.abs(Number(await page.inputValue("#strip")) - 2000) < 100);
  await page.fill("#strip", "0");
  await page.press("#strip", "Enter");
  await page.click("#cut");
  await says(page, "#shift-said", /^Too late/);
  await page.click("#pause");
  await says(page, "#deadline", /Paused/);
  const points = await page.textContent("#points");
  await page.setViewportSize(sizes.phone);
  await page.reload();
  assert.equal(await page.textContent("#points"), points);
  await accessible(page);

  await page.click("#all-levels");
  await page.click("#level-steer");
  await page.press("#priority-4", "ArrowRight");
  await says(page, "#priority-4-reading", /110%/);
  await accessible(page);
  await page.click("#finish");
  await says(page, "#shift-verdict", /simple enumeration|best planner/);
});

test("a finger drags the proposal, and a tap places it", async (t) => {
  const page = await open(t, "operator", { viewport: sizes.phone, hasTouch: true });
  await page.tap("#level-first");
  await page.locator("#cut").waitFor();
  const [from, to] = [await glassAt(page, 500, 1600), await glassAt(page, 3500, 1600)];
  const touch = await page.context().newCDPSession(page);
  for (const [type, ...points] of [["touchStart", from], ["touchMove", [from[0], from[1] - 20]], ["touchMove", to], ["touchEnd"]]) {
    await touch.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y]) => ({ x, y })) });
  }
  const stripNear = (length) => until(async () => Math.abs(Number(await page.inputValue("#strip")) - length) < 300);
  await stripNear(3000);
  await page.touchscreen.tap(...(await glassAt(page, 6500, 1600)));
  await stripNear(6500);
});
