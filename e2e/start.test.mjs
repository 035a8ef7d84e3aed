// The first seconds of a visit, the hand-over between the two painters, and rest.
import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { serve, site, travelling } from "./browser.mjs";
import { eventually, figure, open, pixels, says, settled, until } from "./harness.mjs";
import { lineWorks, paintedBy } from "./line-works.mjs";

const quickStart = 4e6;

/** The colours at a fine grid of points on an element. */
async function sample(page, selector) {
  const box = await page.locator(selector).boundingBox();
  const point = (_, i) => [box.x + 8 + ((i % 200) / 200) * (box.width - 16), box.y + 8 + (i / 20_000) * (box.height - 16)];
  return pixels(page, Array.from({ length: 20_000 }, point));
}

/** The share of points at which two pictures plainly differ. */
const differing = (a, b) => a.filter((colour, i) => colour.some((value, channel) => Math.abs(value - b[i][channel]) > 24)).length / a.length;

/** Runs in the page: counts frames and timers, in every window, and can take the frames away as a background tab does. */
function countCalls() {
  top.calls ??= 0;
  const [frame, timer] = [requestAnimationFrame, setTimeout];
  const counted = (callback) => (...args) => {
    top.calls++;
    return callback(...args);
  };
  window.requestAnimationFrame = (callback) => document.hidden || frame(counted(callback));
  window.setTimeout = (callback, delay) => timer(counted(callback), delay);
}

test("all that the site stores is under 7.5 MB", () => {
  const sizes = readdirSync(site, { recursive: true }).map((name) => statSync(path.join(site, name))).filter((file) => file.isFile());
  const bytes = sizes.reduce((sum, file) => sum + file.size, 0);
  assert.ok(bytes > quickStart && bytes < 7.5e6, `${bytes} bytes`);
});

test("a first visit in Turkish, from a host that stops after 4 MB", async (t) => {
  const gates = Object.fromEntries(["program", "rest"].map((name) => [name, new AbortController()]));
  const opened = ({ signal }) => signal.aborted || new Promise((resolve) => signal.addEventListener("abort", resolve));
  let sent = 0;
  const host = await serve({
    prefix: "/courses/glass/",
    async change(name, body) {
      if (name.endsWith("app.wasm.gz")) await opened(gates.program);
      if (sent + travelling(name, body) > quickStart) await opened(gates.rest);
      sent += travelling(name, body);
      return body;
    },
  });
  t.after(host.close);
  const page = await open(t, "", {
    url: host.url, line: "", locale: "tr", paint: true, ready: false, reducedMotion: "no-preference",
    before: (context) => context.addInitScript(countCalls),
  });

  await t.test("shows a still of the line before the program comes", async () => {
    await eventually(async () => assert.ok((await sample(page, "#still")).filter(([red, green]) => green > 50 && green > red).length > 2000));
  });
  const loading = await page.locator("#loaded").elementHandle();
  assert.equal(await loading.getAttribute("value"), "0");
  gates.program.abort();

  await t.test("runs the line, and takes a defect", async (t) => {
    await until(async () => (await figure(page, "#position")) >= 1);
    assert.equal(await loading.getAttribute("value"), "1");
    await page.click("#play");
    await page.click("#restart");
    await says(page, "header.site", /Simülatör/);
    await lineWorks(page, "canvas");
    t.diagnostic(`${sent} bytes`);
    assert.ok(sent <= quickStart, `${sent} bytes`);
  });

  const atRest = () => until(async () => {
    const before = await page.evaluate(() => calls);
    await page.waitForTimeout(700);
    return (await page.evaluate(() => calls)) === before;
  }, 20);

  await t.test("hands over to Ebitengine, which paints the same from either camera", async (t) => {
    for (let i = 0; i < 5; i++) await page.click("#next-cut");
    const views = async () => {
      const pictures = [];
      for (const camera of ["plant", "plan"]) {
        await page.click(`#camera-${camera}`);
        await atRest();
        pictures.push(await sample(page, "#stage"));
      }
      return pictures;
    };
    const before = await views();
    gates.rest.abort();
    await paintedBy(page, "ebitengine");
    const shares = (await views()).map((picture, i) => differing(picture, before[i]));
    t.diagnostic(`shares of the points that differ: ${shares}`);
    assert.ok(Math.max(...shares) < 0.01 && differing(...before) > 0.2);
  });

  await t.test("asks for no frames while paused or on a page of text, and wakes again", async () => {
    await atRest();
    await page.click("#play");
    await page.evaluate(() => (location.hash = "#/glossary"));
    await atRest();
    const painted = await page.evaluate(() => coldend.frame.painted);
    await page.evaluate(() => (location.hash = "#/"));
    await until(() => page.evaluate((painted) => coldend.frame.painted > painted + 2, painted));
  });
});

test("Finish now goes on in a tab that gets no frames", async (t) => {
  const page = await open(t, "", { before: (context) => context.addInitScript(countCalls) });
  await page.selectOption("#method", "exact");
  await settled(page);
  await page.evaluate(() => {
    Object.defineProperty(document, "hidden", { value: true });
    document.querySelector("#finish").click();
  });
  await until(() => page.evaluate(() => /The ribbon is cut/.test(document.querySelector("#milestone")?.textContent)));
});
