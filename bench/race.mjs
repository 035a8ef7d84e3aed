// Measures how long the race takes to show a yearly figure for a list of 60 products, in Chromium.
import { launch, root, serve } from "../e2e/browser.mjs";

const [products, repeats] = [60, 3];
const widths = [900, 1070, 1200, 1220, 1300, 1500, 1600, 1605, 1830, 2000, 2140, 3210];

/** The jumbo and three split sizes, and then common widths at lengths of 1 to 3 m. */
function list() {
  const rows = [6000, 2550, 2250, 2000].map((length) => [3210, length, 100]);
  for (let i = 0; rows.length < products; i++) rows.push([widths[i % widths.length], 1010 + 50 * ((17 * i) % 41), 10 + ((7 * i) % 25)]);
  return ["Product,Width (mm),Length (mm),Quantity", ...rows.map((row, i) => `P${i + 1},${row}`)].join("\n");
}

/** Seconds from opening the race to its first figure, and to its first interval. */
async function measure(browser, host) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, locale: "en-GB", serviceWorkers: "block" });
  context.setDefaultTimeout(300_000);
  const page = await context.newPage();
  await page.goto(`${host.url}#/demo`);
  for (const file of [`${root}/testdata/sales/line.json`, { name: "list.csv", mimeType: "text/csv", buffer: Buffer.from(list()) }]) {
    await page.setInputFiles("#pick", file);
    await page.click("#import-use");
  }
  await page.locator("#demo-sizes", { hasText: "and 55 more" }).waitFor();
  const seconds = await page.evaluate(async () => {
    const [began, times] = [performance.now(), []];
    location.hash = "#/race";
    for (const [id, pattern] of [["year-money", /\d/], ["year-confidence", /interval|the same on all/]]) {
      while (!pattern.test(document.getElementById(id)?.textContent ?? "")) await new Promise((resolve) => setTimeout(resolve, 20));
      times.push((performance.now() - began) / 1000);
    }
    return times;
  });
  await context.close();
  return seconds;
}

const [browser, host] = await Promise.all([launch(), serve()]);
try {
  for (let i = 0; i < repeats; i++) {
    const [first, interval] = await measure(browser, host);
    console.log(`race on ${products} products: first figure after ${first.toFixed(1)} s, first interval after ${interval.toFixed(1)} s`);
  }
} finally {
  await Promise.all([browser.close(), host.close()]);
}
