// What the browser tests share. One browser and one server serve a whole test file.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { after } from "node:test";
import { launch, serve } from "./browser.mjs";

export const sizes = { desktop: { width: 1440, height: 900 }, tablet: { width: 1024, height: 768 }, phone: { width: 390, height: 844 } };

// A test's page lives for seconds, so only its hottest code is worth the optimising compiler.
const optimiseLess = "--js-flags=--wasm-tiering-budget=200000000";
// Loopback counts as secure, so a test of plain http calls it by another name.
const intranetName = "--host-resolver-rules=MAP plant.test 127.0.0.1";

/** Runs in the page: takes away some kinds of canvas. */
function withoutCanvas(kinds) {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    return kinds.includes(kind) ? null : getContext.call(this, kind, ...rest);
  };
}

let shared;
after(async () => {
  if (!shared) return;
  const [browser, host] = await shared;
  await Promise.all([browser.close(), host.close()]);
});

/**
 * Opens the site at an address such as "race", in a fresh profile, paused, on the thesis's line. `line`
 * names another, or is "" for the one that a first visit opens. The test fails if
 * the page logs an error. The stage is left unpainted unless `paint` is set, because software
 * WebGL is slow; pointing, dropping and all else work without it. `paint: "canvas"` is a browser without WebGL. `before` is given the
 * context first, and other options go to Playwright's newContext.
 */
export async function open(t, address = "", { paint = false, line = "thesis-medium", url, before, ready = true, expectErrors = false, ...options } = {}) {
  shared ??= Promise.all([launch([optimiseLess, intranetName]), serve()]);
  const [browser, host] = await shared;
  const context = await browser.newContext({ viewport: sizes.desktop, reducedMotion: "reduce", locale: "en-GB", serviceWorkers: "block", ...options });
  context.setDefaultTimeout(60_000);
  const errors = [];
  context.on("weberror", (event) => errors.push(String(event.error())));
  context.on("console", (message) => {
    if (message.type() === "error" || /^(panic|fatal error):/.test(message.text())) errors.push(message.text());
  });
  t.after(async () => {
    await context.close();
    if (!expectErrors) assert.deepEqual(errors, []);
  });
  if (paint !== true) await context.addInitScript(withoutCanvas, paint ? ["webgl2"] : ["webgl2", "2d"]);
  await before?.(context);
  const page = await context.newPage();
  const site = new URL(url ?? host.url);
  if (line) site.searchParams.set("line", line);
  await page.goto(`${site}#/${address}`);
  if (ready) await page.locator("main").waitFor();
  return page;
}

/** Polls until check returns something true, and returns that. A check that throws is tried again. */
export async function until(check, seconds = 60) {
  for (const deadline = Date.now() + 1000 * seconds; ; await new Promise((resolve) => setTimeout(resolve, 40))) {
    const late = Date.now() > deadline;
    try {
      const result = await check();
      if (result) return result;
    } catch (error) {
      if (late) throw error;
    }
    assert.ok(!late, `still not true: ${check}`);
  }
}

/** Polls until some assertions all hold. */
export function eventually(assertions, seconds) {
  return until(async () => {
    await assertions();
    return true;
  }, seconds);
}

/** Waits until an element's text matches, and returns the text. */
export function says(page, selector, pattern) {
  return until(async () => {
    const text = await page.locator(selector).textContent();
    assert.match(text, pattern);
    return { text };
  }).then(({ text }) => text);
}

/** The first number in an element, written the English way. */
export async function figure(page, selector) {
  return Number((await page.locator(selector).textContent()).replaceAll(",", "").match(/-?[\d.]+/)?.[0]);
}

/** Waits for the plan to answer, and for the panels to show it. */
export async function settled(page) {
  // The panels follow within 125 ms and four frames, and a busy machine has few frames.
  await page.evaluate(async () => {
    const began = performance.now();
    for (let frames = 0; frames < 5 || performance.now() - began < 150; frames++) await new Promise(requestAnimationFrame);
  });
  await page.locator('#stage[aria-busy="false"]').waitFor();
}

/** The first lane's cuts, "planned" or "scored", from the stage's text view. */
export async function cuts(page, state = "planned") {
  await page.locator("#text-view").evaluate((details) => (details.open = true));
  await page.locator("#text-view table").first().waitFor();
  await settled(page);
  return page.locator("#text-view table").first().locator(`tr[data-state="${state}"]`).evaluateAll((rows) =>
    rows.map((row) => ({
      x: Number(row.dataset.x), length: Number(row.dataset.length), name: row.cells[2].textContent,
      verdicts: [...row.querySelectorAll("li")].map((item) => item.textContent),
    })));
}

/** Where on the screen the first lane's unsnapped glass at (x, y) mm is. */
export async function glassAt(page, x, y) {
  const stage = page.locator("#stage");
  await stage.scrollIntoViewIfNeeded();
  await settled(page);
  const [box, geometry] = await Promise.all([stage.boundingBox(), stage.getAttribute("data-geometry")]);
  const [bridges, near, perMetre, head, vertical, perMetreAcross, ...angled] = geometry.split(" ").map((word) => JSON.parse(word));
  if (angled.length > 0) {
    // Three places 10 m apart fix the perspective. Each counts by its share over its scale.
    const [before, beside] = [(x - head) / 10_000, y / 10_000];
    const weights = [1 - before - beside, before, beside].map((share, i) => share / angled[3 * i + 2]);
    const mean = (axis) => weights.reduce((sum, weight, i) => sum + weight * angled[3 * i + axis], 0) / weights.reduce((a, b) => a + b);
    return [box.x + mean(0), box.y + mean(1)];
  }
  const [along, across] = [bridges + ((head - x) * perMetre) / 1000, near + (y * perMetreAcross) / 1000];
  return vertical ? [box.x + across, box.y + along] : [box.x + along, box.y + across];
}

/** The colours on the screen at some points, each as [red, green, blue]. */
export async function pixels(page, points) {
  const png = (await page.screenshot({ scale: "css" })).toString("base64");
  return page.evaluate(async ([png, points]) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))]));
    const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    return points.map(([x, y]) => [...canvas.getImageData(Math.floor(x), Math.floor(y), 1, 1).data.slice(0, 3)]);
  }, [png, points]);
}

/** Asserts that axe-core finds no WCAG 2.2 AA violation, and that nothing overflows the window. */
export async function accessible(page) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await page.evaluate((runOnly) => axe.run(document, { runOnly, iframes: false, preload: false, resultTypes: ["violations"] }), tags);
  assert.deepEqual(violations.flatMap((v) => v.nodes.map((node) => `${v.id}: ${node.html.slice(0, 160)} ${node.failureSummary}`)), []);
  assert.deepEqual(await page.evaluate(() => {
    const width = document.documentElement.clientWidth;
    if (document.documentElement.scrollWidth <= width) return [];
    const wide = [...document.querySelectorAll("body *")].filter((e) => e.getBoundingClientRect().right > width + 1 && !e.parentElement.closest(".scroll"));
    return ["the page scrolls sideways", ...wide.slice(0, 5).map((e) => e.outerHTML.slice(0, 100))];
  }), []);
}
