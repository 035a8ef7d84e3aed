// Saving, links, embedding, and the choice of theme and language.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { root, serve } from "./browser.mjs";
import { eventually, accessible, cuts, figure, glassAt, open, says, sizes, until } from "./harness.mjs";

const sample = path.join(root, "internal/files/runfile/testdata/format-1.coldend.json");
const stored = (page) => page.evaluate(() => Object.fromEntries(Object.entries(localStorage)));
const editsSaved = async (page) => Object.entries(await stored(page)).filter(([key]) => key.includes(":work/run/")).map(([, value]) => JSON.parse(value).edits ?? 0);
const replay = (run) => JSON.parse(execFileSync("go", ["run", "./cmd/coldend", "replay", run, "--json"], { cwd: root }));

async function state(page) {
  return {
    scored: await cuts(page, "scored"), planned: await cuts(page),
    position: await page.textContent("#position"), scrap: await page.textContent("#scrap-total"), speed: await page.inputValue("#speed"),
  };
}
const shows = (page, want) => eventually(async () => assert.deepEqual(await state(page), want));

async function openSample(page) {
  await page.click("#recent");
  await page.setInputFiles("#recent-file", sample);
  await says(page, "#position", /^7\sm of 20\sm/);
}

async function drop(page, y) {
  const [, second] = await cuts(page);
  await page.mouse.click(...(await glassAt(page, second.x + 150, y)));
}

async function reload(page) {
  await page.reload();
  await page.locator("main").waitFor();
}

async function secondTab(page) {
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  await tab.locator("main").waitFor();
  return tab;
}

test("work is kept and shared", async (t) => {
  const page = await open(t, "", { permissions: ["clipboard-read", "clipboard-write"] });
  let want, link, snippet;

  await t.test("a run file opens, and its run survives a reload with a new edit", async () => {
    await openSample(page);
    await page.click("#next-cut");
    await drop(page, 800);
    await page.selectOption("#speed", "1");
    want = await state(page);
    await reload(page);
    await shows(page, want);
  });

  await t.test("Share gives a link and a file that replay alike", async () => {
    await page.click("#share");
    await page.click("#share-link-copy");
    await says(page, "#share-status", /Copied/);
    [link, snippet] = [await page.evaluate(() => navigator.clipboard.readText()), await page.inputValue("#share-embed")];
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#share-file")]);
    assert.equal(download.suggestedFilename(), "plant-2-tuesday.coldend.json");
    assert.deepEqual(replay(await download.path()), replay(link));
    assert.match(JSON.parse(readFileSync(await download.path(), "utf8")).cuts.made, /[a-z]/);
    await accessible(page);
    await page.keyboard.press("Escape");
    await page.locator("#share:focus").waitFor();
  });

  await t.test("the link opens in a fresh profile, and ends as the command line does", async (t) => {
    const guest = await open(t, link.split("#/")[1]);
    await shows(guest, want);
    await guest.click("#finish");
    await says(guest, "#milestone", /The ribbon is cut/);
    const native = replay(link);
    const scored = await cuts(guest, "scored");
    assert.deepEqual(scored.map((cut) => [cut.x, cut.length]), native.cuts.slice(-scored.length).map((cut) => [cut.x_mm, cut.length_mm]));
    assert.equal(await figure(guest, "#scrap-total"), Number(native.scrap_m2.toFixed(1)));

    await guest.goto(link.slice(0, -40));
    await says(guest, "[data-notice=link]", /damaged or cut short/);
    await says(guest, "#milestone", /The ribbon is cut/);
  });

  await t.test("two tabs keep their own edits", async () => {
    const other = await secondTab(page);
    await shows(other, want);
    await drop(other, 2500);
    await drop(other, 1500);
    const others = await state(other);
    await until(async () => (await editsSaved(other)).includes(12));
    await page.bringToFront();
    await drop(page, 200);
    want = await state(page);
    await Promise.all([reload(page), reload(other)]);
    await shows(page, want);
    await shows(other, others);
    await other.close();
  });

  await t.test("an embed plays the run in another site's page, and saves nothing", async (t) => {
    const folder = mkdtempSync(path.join(tmpdir(), "coldend-slides-"));
    writeFileSync(path.join(folder, "index.html"), `<!doctype html><title>Slides</title><link rel=icon href="data:,">${snippet}`);
    const slides = await serve({ folder });
    t.after(() => slides.close().then(() => rmSync(folder, { recursive: true })));
    const before = await stored(page);
    const tab = await page.context().newPage();
    await tab.goto(slides.url);
    const embed = tab.frameLocator("iframe");
    await says(embed, "#position", /of 20\sm/);
    assert.equal(await embed.locator("header.site").count(), 0);
    await embed.locator("#line").selectOption("thesis-high");
    await embed.locator("#next-cut").click();
    await says(embed, "#yield", /%/);
    await tab.goto("about:blank");
    await tab.close();
    assert.deepEqual(await stored(page), before);
  });

  await t.test("another line leaves a way back, on a phone too", async () => {
    await page.selectOption("#line", "thesis-low");
    await says(page, "[data-notice=way-back]", /“Plant 2, Tuesday” is kept/);
    await page.setViewportSize(sizes.phone);
    await page.click("#recent");
    await accessible(page);
    await page.locator("#recent-list li", { hasText: "11 edits" }).locator("button.open").click();
    await page.setViewportSize(sizes.desktop);
    await shows(page, want);
  });

  await t.test("a crashed tab's work opens in the next", async () => {
    await drop(page, 3000);
    await drop(page, 1900);
    want = await state(page);
    await until(async () => (await editsSaved(page)).includes(13));
    const [url, session] = [page.url(), await page.context().newCDPSession(page)];
    session.send("Page.crash").catch(() => {});
    await page.waitForEvent("crash");
    const next = await page.context().newPage();
    await next.goto(url);
    await shows(next, want);
  });
});

test("bad storage gives a message and loses nothing", async (t) => {
  const damaged = { "coldend:/:work/run/a": '{"format":1,"sav', "coldend:/:work/run/b": '{"format":99}', "coldend:/:preferences": "{" };
  const page = await open(t, "", {
    before: (context) => context.addInitScript((items) => window === top && location.host && localStorage.length === 0 && Object.assign(localStorage, items), damaged),
  });

  await t.test("damaged, or newer", async () => {
    await says(page, "[data-notice=saved-work]", /damaged, or comes from a newer Coldend/);
    await page.selectOption("#theme", "dark");
    await openSample(page);
    await until(async () => Object.keys(await stored(page)).some((key) => key.includes(":work/map/")));
    const now = await stored(page);
    assert.deepEqual({ ...now, ...damaged }, now);
    for (const notice of ["saved-work", "storage-preferences"]) await page.click(`[data-notice=${notice}] button.quiet`);
  });

  await t.test("full", async () => {
    await state(page);
    await page.evaluate(() => {
      dispatchEvent(new Event("pagehide"));
      for (let size = 1 << 22, i = 0; size >= 1; i++) {
        try {
          localStorage.setItem(i, "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
    });
    const ours = () => page.evaluate(() => Object.entries(localStorage).filter(([key]) => key.startsWith("coldend")).sort());
    const before = await ours();
    await drop(page, 800);
    await says(page, "[data-notice=storage]", /storage is full/);
    assert.deepEqual(await ours(), before);
  });

  await t.test("blocked", async () => {
    await page.addInitScript(() => {
      for (const name of ["localStorage", "sessionStorage", "caches"]) {
        Object.defineProperty(window, name, { get() { throw new DOMException("Access is denied.", "SecurityError"); } });
      }
    });
    await reload(page);
    await says(page, "[data-notice=storage]", /blocks storage/);
    await page.click("#next-cut");
    await says(page, "#yield", /%/);
  });
});

test("the theme and the language follow the browser, and then the reader", async (t) => {
  // Each text that the page ever shows is noted, to catch a flash of the wrong language.
  const watch = () => {
    window.shown = "";
    new MutationObserver(() => (window.shown += document.querySelector("#loading-label, header.site")?.textContent ?? "")).observe(document, { subtree: true, childList: true, characterData: true });
  };
  const page = await open(t, "", { locale: "tr-TR", viewport: sizes.phone, before: (context) => context.addInitScript(watch) });
  const look = () => page.evaluate(() => [document.documentElement.lang, getComputedStyle(document.body).backgroundColor]);
  const shown = await page.evaluate(() => window.shown);
  assert.match(shown, /Hat yükleniyor.*Simülatör/);
  assert.doesNotMatch(shown, /Loading|Simulator/);
  assert.match(await page.textContent("#good"), /^0,0/);
  assert.match(await page.textContent("#language option:checked"), /model-translated/);
  const [language, light] = await look();
  assert.equal(language, "tr");
  await accessible(page);

  await page.selectOption("#theme", "dark");
  await page.selectOption("#language", "en");
  await says(page, "#doors", /Simulator/);
  const chosen = await look();
  assert.ok(chosen[0] === "en" && chosen[1] !== light, `${chosen}`);
  await reload(page);
  assert.deepEqual(await look(), chosen);
  assert.doesNotMatch(await page.evaluate(() => window.shown), /yükleniyor|Simülatör/);
});
