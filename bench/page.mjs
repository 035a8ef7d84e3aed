// Measures the built page in Chromium: the first load, our own work per frame, and memory
// over a 60 km run.
import { execFileSync } from "node:child_process";
import { launch, root, serve, travelling } from "../e2e/browser.mjs";
import { quantile, traceFrames } from "./frames.mjs";

/** Runs in the page and the workers: keeps hold of each program's memory. */
function instrument() {
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    (globalThis.goMemories ??= []).push(instance.exports.mem);
    return instance;
  };
}

const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
const position = async (page) => Number((await page.textContent("#position")).replaceAll(",", "").match(/\d+/)[0]);

async function start(browser, host) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, locale: "en-GB", serviceWorkers: "block" });
  await context.addInitScript(instrument);
  await context.route("**/worker.js", async (route) => route.fulfill({ body: `(${instrument})();\n${await (await route.fetch()).text()}` }));
  const page = await context.newPage();
  await page.goto(`${host.url}?line=thesis-medium`);
  await page.locator('[data-painter="ebitengine"]').waitFor({ state: "attached" });
  return page;
}

async function firstLoad(browser, host) {
  const context = await browser.newContext();
  const page = await context.newPage();
  await page.goto(host.url);
  await page.locator("#offline-ready").waitFor();
  const sum = (files) => (files.reduce((bytes, { name, body }) => bytes + travelling(name, body), 0) / 1e6).toFixed(2);
  const first = host.sent.slice(0, host.sent.findIndex(({ name }) => name.includes("stage.wasm")));
  console.log(`MB gzipped: ${sum(first)} until the line runs, and ${sum(host.sent)} with all that is stored, in ${host.sent.length} requests`);
  await context.close();
}

async function frames(browser, host) {
  const seconds = 10;
  const page = await start(browser, host);
  for (const speed of [5, 200]) {
    await page.selectOption("#speed", { label: `Speed ${speed}×` });
    await page.waitForTimeout(speed === 5 ? 30_000 : 3000); // for the compiler to warm up
    const all = await traceFrames(browser, page, seconds);
    const summary = (key) => [0.5, 0.95].map((q) => quantile(all.map((frame) => frame[key]), q).toFixed(1)).join(" and ");
    console.log(`work per frame at ${speed}×, median and p95: ${summary("cpu")} ms of CPU, ${summary("wall")} ms by the clock, ` +
  `at ${Math.round(all.length / seconds)} frames a second`);
  }
  await page.context().close();
}

async function memory(browser, host) {
  const page = await start(browser, host);
  const scenario = JSON.parse(execFileSync("go", ["run", "./cmd/coldend", "presets", "thesis-medium"], { cwd: root }));
  // A fast line lets the page play every cut of the 60 km within minutes.
  Object.assign(scenario.ribbon, { length_mm: 60_000_000, speed_m_per_min: 120 });
  await page.evaluate(() => (location.hash = "#/setup"));
  await page.setInputFiles('main input[type="file"]', { name: "long.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(scenario)) });
  await page.click("#run-line");
  await page.selectOption("#method", "exact");
  await page.selectOption("#speed", { label: "Speed 200×" });
  const tools = await page.context().newCDPSession(page);
  for (const metres of [6000, 18_000, 30_000, 45_000, 60_000]) {
    while ((await position(page)) < metres) await page.waitForTimeout(1000);
    await tools.send("HeapProfiler.collectGarbage");
    const sizes = (realm) => realm.evaluate(() => goMemories.map((memory) => memory.buffer.byteLength));
    const [own, stage, ...workers] = (await Promise.all([page, ...page.workers()].map(sizes))).flat();
    const [{ usedSize }, { nodes }] = await Promise.all([tools.send("Runtime.getHeapUsage"), tools.send("Memory.getDOMCounters")]);
    console.log(`memory at ${metres / 1000} km, MB: page ${megabytes(own)}, stage ${megabytes(stage)}, ` +
  `workers ${workers.map(megabytes).join(" and ")}, JavaScript ${megabytes(usedSize)}; ${nodes} DOM nodes`);
  }
}

const [browser, host] = await Promise.all([launch(), serve()]);
try {
  console.log(`Chromium ${browser.version()}`);
  const wanted = process.argv.slice(2);
  for (const measure of [firstLoad, frames, memory]) {
    if (wanted.length === 0 || wanted.includes(measure.name)) await measure(browser, host);
  }
} finally {
  await Promise.all([browser.close(), host.close()]);
}
