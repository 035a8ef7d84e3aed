// Every screen, as it opens, against axe-core and for overflow. The screens' own tests check their later states.
import assert from "node:assert/strict";
import { test } from "node:test";
import { accessible, open, sizes, until } from "./harness.mjs";

const views = ["ga", "mip", "dp?full", "ga?full", "mip?full", "ee", "slide", "exact"].map((view) => `#/inside/${view}`);
const steps = ["grades/3", "greedy/2", "orders/2"].map((step) => `#/lessons/${step}`);
const readers = {
  "English, light, on a desktop": {},
  "Turkish, dark, on a phone": { locale: "tr-TR", colorScheme: "dark", viewport: sizes.phone, hasTouch: true },
};

/** Runs in the page: the controls and headings whose text is wider than their box. */
function spilling() {
  const spills = (e) => e.checkVisibility() && e.clientWidth > 1 && e.scrollWidth > e.clientWidth + 1;
  return [...document.querySelectorAll("button, nav a, h1, h2, h3, .tile, .card")].filter(spills).map((e) => e.outerHTML.slice(0, 120));
}

for (const [reader, options] of Object.entries(readers)) {
  test(`every screen is accessible: ${reader}`, async (t) => {
    const page = await open(t, "", options);
    await page.click("#next-cut");
    const screens = (await page.getAttribute("header.site", "data-screens")).split(" ");
    assert.ok(screens.length >= 10);
    // These two keep workers busy, so they come last.
    const busy = ["#/race", "#/what-if"];
    for (const screen of [...screens.filter((s) => !busy.includes(s)), ...views, ...steps, ...busy]) {
      await t.test(screen, async () => {
        await page.evaluate((hash) => (location.hash = hash), screen);
        await page.waitForTimeout(150);
        await until(async () => (await page.locator('main [aria-busy="true"]').count()) === 0);
        if (screen.startsWith("#/inside")) for (let i = 0; i < 2; i++) await page.click("#inside-skip, #hand-show", { force: true });
        if (screen === "#/operator") {
          await accessible(page);
          await page.click("#level-calls");
        }
        await accessible(page);
        assert.deepEqual(await page.evaluate(spilling), []);
      });
    }
  });
}
