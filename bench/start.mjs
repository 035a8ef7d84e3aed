// Sets the built site beside an earlier one, in turns and in the same browser:
//   node bench/start.mjs EARLIER_SITE [ROUNDS]
import { launch, serve } from "../e2e/browser.mjs";
import { quantile, traceFrames } from "./frames.mjs";

const [folder, rounds = 5] = process.argv.slice(2);
const network = { offline: false, latency: 20, downloadThroughput: 10e6 / 8, uploadThroughput: 10e6 / 8 };
const seconds = 8;

/** Runs in the page: notes when the fourth different picture of the line has been painted. The first two may only add the plan. */
function watchPicture() {
  const seen = new Set([0, undefined]);
  const look = () => {
    const onCanvas = document.querySelector('[data-painter="canvas"]');
    seen.add(window.coldend?.frame[onCanvas ? "sequence" : "painted"]);
    if (seen.size >= 2 + 4) window.movingAt = performance.now();
    else requestAnimationFrame(look);
  };
  if (window === top) look();
}

async function newPage(browser) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, locale: "en-GB", serviceWorkers: "block" });
  page.setDefaultTimeout(180_000);
  return page;
}

/** A first visit, to whichever line the site opens on. */
async function timeToMovingPicture(browser, host) {
  const page = await newPage(browser);
  await page.addInitScript(watchPicture);
  await (await page.context().newCDPSession(page)).send("Network.emulateNetworkConditions", network);
  await page.goto(host.url, { waitUntil: "commit" });
  const at = await (await page.waitForFunction(() => window.movingAt, null, { polling: 500 })).jsonValue();
  await page.close();
  return at / 1000;
}

/** The share of one core that all of the browser's processes use. */
async function processorUse(browser, page) {
  const session = await browser.newBrowserCDPSession();
  const used = async () => (await session.send("SystemInfo.getProcessInfo")).processInfo.reduce((sum, process) => sum + process.cpuTime, 0);
  const [before, began] = [await used(), performance.now()];
  await page.waitForTimeout(1000 * seconds);
  return (100 * ((await used()) - before)) / ((performance.now() - began) / 1000);
}

/** On the thesis's line, which the earlier site opens on, once Ebitengine paints and the compiler has warmed up. */
async function whileOpen(browser, host) {
  const page = await newPage(browser);
  await page.goto(`${host.url}?line=thesis-medium`);
  await page.waitForFunction(() => window.coldend?.frame.painted > 0, null, { polling: 500 });
  const work = async () => {
    await page.waitForTimeout(20_000);
    return quantile((await traceFrames(browser, page, seconds)).map((frame) => frame.cpu), 0.5);
  };
  const found = { plan: await work() };
  await page.click("#play");
  await page.waitForTimeout(5000);
  found.paused = await processorUse(browser, page);
  if (await page.locator("#camera-plant").count()) {
    for (const button of ["#camera-plant", "#play"]) await page.click(button);
    found.angled = await work();
  }
  await page.close();
  return found;
}

const [browser, ...hosts] = await Promise.all([launch(), serve({ folder }), serve()]);
const report = (what, earlier, now) => console.log(`${what}: ${earlier.toFixed(2)} then, ${now.toFixed(2)} now, ratio ${(now / earlier).toFixed(2)}`);
try {
  console.log(`Chromium ${browser.version()}, beside ${folder}`);
  const times = [[], []];
  for (let round = 0; round < rounds; round++) {
    for (const [i, host] of hosts.entries()) times[i].push(await timeToMovingPicture(browser, host));
  }
  report(`seconds to a moving picture at 10 Mbit/s, median of ${rounds}`, ...times.map((each) => quantile(each, 0.5)));
  const [earlier, now] = [await whileOpen(browser, hosts[0]), await whileOpen(browser, hosts[1])];
  report("per cent of a core while paused", earlier.paused, now.paused);
  report("ms of CPU a frame in the plan view, median", earlier.plan, now.plan);
  report("the same in the angled view, beside the earlier plan view", earlier.plan, now.angled);
} finally {
  await Promise.all([browser, ...hosts].map((each) => each.close()));
}
