// Strict hosts, odd hosts, no host at all, and old browsers.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { root, serve, site } from "./browser.mjs";
import { accessible, open, says } from "./harness.mjs";
import { lineWorks } from "./line-works.mjs";

const viewport = { width: 900, height: 600 };
const strictPolicy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; frame-ancestors 'none'";

async function hostWith(t, options) {
  const host = await serve(options);
  t.after(host.close);
  return host;
}

/** Copies the run's link, and pastes it into Recent. */
async function copiesLink(page) {
  await page.click("#share");
  const link = await page.inputValue("#share-link");
  await page.click("#share-link-copy");
  await says(page, "#share-status", /Copied/);
  await page.click("#share-dialog-close");
  await page.click("#recent");
  await page.press("#recent-link", "ControlOrMeta+V");
  assert.equal(await page.inputValue("#recent-link"), link);
}

test("a host that forbids frames, devices and all but its own files", async (t) => {
  const headers = {
    "Content-Security-Policy": strictPolicy, "X-Frame-Options": "DENY", "X-Content-Type-Options": "nosniff",
    "Permissions-Policy": "gamepad=(), fullscreen=(), camera=(), microphone=(), geolocation=()",
  };
  const host = await hostWith(t, { headers });
  const page = await open(t, "", { url: host.url, paint: true, viewport, serviceWorkers: "allow" });
  await lineWorks(page, "ebitengine");

  await t.test("shows the report's drawing", async () => {
    await page.click("#next-cut");
    await page.evaluate(() => (location.hash = "#/export"));
    await page.locator("#report-plan rect").first().waitFor();
  });

  await t.test("has its headers kept on a visit with no network", async () => {
    await page.locator("#offline-ready").waitFor();
    await page.context().setOffline(true);
    await host.close();
    await page.evaluate(() => (location.hash = "#/"));
    const response = await page.reload();
    assert.ok(response.fromServiceWorker());
    for (const [name, value] of Object.entries(headers)) assert.equal(response.headers()[name.toLowerCase()], value);
    await lineWorks(page, "ebitengine");
  });
});

test("a plain http host, on a computer without WebGL", async (t) => {
  const host = await hostWith(t, {});
  const page = await open(t, "", { url: host.url.replace("127.0.0.1", "plant.test"), paint: "canvas", viewport });
  assert.equal(await page.evaluate(() => isSecureContext), false);
  await lineWorks(page, "canvas");
  await copiesLink(page);
  await says(page, "#recent-lasting", /may clear it/);
  assert.ok(!host.sent.some(({ name }) => name.includes("stage.wasm")));

  await t.test("selects the link where the browser will not copy", async () => {
    await page.click("#recent-dialog-close");
    await page.evaluate(() => (document.execCommand = () => false));
    await page.click("#share");
    await page.click("#share-link-copy");
    await says(page, "#share-status", /would not copy/);
    assert.equal(await page.evaluate(() => String(getSelection())), await page.inputValue("#share-link"));
  });
});

test("a host that serves only the oldest types of file, as IIS can, works offline and in Turkish", async (t) => {
  const host = await hostWith(t, { change: (name, body) => (/\.(html|js|css|gz|png|txt)$/.test(name) ? body : undefined) });
  const page = await open(t, "", { url: host.url, paint: "canvas", viewport, locale: "tr", serviceWorkers: "allow", expectErrors: true });
  await page.locator("#offline-ready").waitFor();
  await host.close();
  await page.reload();
  await says(page, "header.site", /Simülatör/);
  await lineWorks(page, "canvas");
});

test("a host that lacks the stage's program has a picture, and says that it cannot be stored", async (t) => {
  const host = await hostWith(t, { change: (name, body) => (name.includes("stage.wasm") ? undefined : body) });
  const page = await open(t, "", { url: host.url, paint: true, viewport, serviceWorkers: "allow", expectErrors: true });
  await says(page, "#offline-failed", /needs the network/);
  await lineWorks(page, "canvas");
});

test("a sandbox with no origin works if the host shares its files", async (t) => {
  const host = await hostWith(t, { headers: { "Content-Security-Policy": "sandbox allow-scripts", "Access-Control-Allow-Origin": "*" } });
  const page = await open(t, "", { url: host.url, paint: true, viewport, serviceWorkers: "allow" });
  await says(page, "[data-notice=storage]", /blocks storage/);
  await page.click("[data-notice=storage] button");
  await lineWorks(page, "canvas");
});

test("a browser without light-dark() or color-mix() has both themes", async (t) => {
  const unknown = (body) => String(body).replaceAll("light-dark(", "unknown(").replaceAll("color-mix(", "unknown(");
  const host = await hostWith(t, { change: (name, body) => (name.endsWith(".css") ? unknown(body) : body) });
  const page = await open(t, "", { url: host.url, paint: "canvas", viewport, colorScheme: "dark" });
  await lineWorks(page, "canvas");
  const style = (selector, property) => page.locator(selector).evaluate((e, name) => getComputedStyle(e)[name], property);
  await page.click("#share");
  assert.deepEqual([await style("dialog", "backgroundColor"), await style("dialog", "color")], ["rgb(20, 30, 41)", "rgb(232, 238, 244)"]);
  assert.equal(await style("#share-file", "borderColor"), "rgb(97, 116, 138)");
  await page.evaluate(() => (document.documentElement.dataset.theme = "light"));
  assert.deepEqual([await style("dialog", "backgroundColor"), await style("dialog", "color")], ["rgb(255, 255, 255)", "rgb(21, 32, 43)"]);

  await t.test("and paper stays light in the dark one", async () => {
    await page.click("#share-dialog-close");
    await page.click("#next-cut");
    await page.evaluate(() => ([location.hash, document.documentElement.dataset.theme] = ["#/export", "dark"]));
    assert.equal(await style("#report", "color"), "rgb(21, 32, 43)");
  });
});

test("the single file runs from disk with no network, in Turkish, and can read the site inside it", async (t) => {
  const asked = [];
  const page = await open(t, "", {
    url: pathToFileURL(path.join(root, "dist", "coldend.html")).href, paint: true, viewport, locale: "tr", offline: true,
    before: (context) => context.on("request", (request) => asked.push(request.url())),
  });
  await says(page, "header.site", /Simülatör/);
  await lineWorks(page, "ebitengine");
  assert.ok(page.workers().length > 0);
  assert.deepEqual(asked.filter((url) => !/^(blob|data):|coldend\.html/.test(url)), []);
  const sizes = await page.evaluate(async () => Object.entries(await coldend.siteFiles()).map(([name, bytes]) => [name, bytes.length]));
  assert.ok(sizes.some(([name]) => name === "index.html") && sizes.some(([name]) => name.endsWith("app.wasm.gz")));
  for (const [name, size] of sizes) assert.equal(size, readFileSync(path.join(site, name)).length, name);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click('a[href="licences.txt"]')]);
  assert.match(readFileSync(await download.path(), "utf8"), /==== Coldend: LICENSE/);
});

test("where it cannot start, it says why", async (t) => {
  const policy = (value) => ({ headers: { "Content-Security-Policy": value } });
  const without = (remove) => ({ before: (context) => context.addInitScript(remove) });
  for (const [name, hosting, options, words] of [
    ["no WebAssembly in the policy", policy("default-src 'self'"), {}, /Content-Security-Policy header does not allow script-src 'wasm-unsafe-eval'/],
    ["no workers", policy(`${strictPolicy}; worker-src 'none'`), {}, /Content-Security-Policy header does not allow worker-src 'self'/],
    ["no fetching", policy(`${strictPolicy}; connect-src 'none'`), {}, /Content-Security-Policy header does not allow connect-src 'self'/],
    ["no scripts", policy("script-src 'none'"), {}, /Content-Security-Policy header must allow script-src 'self'/],
    ["a sandbox", policy("sandbox allow-scripts"), {}, /Add allow-same-origin/],
    ["no .gz files", { change: (file, body) => (file.endsWith(".gz") ? undefined : body) }, {}, /does not serve .*app\.wasm\.gz: 404/],
    ["no WebAssembly", {}, without(() => delete globalThis.WebAssembly), /needs WebAssembly/],
    ["an old browser", {}, without(() => delete globalThis.DecompressionStream), /too old .* Chrome or Edge 109, Firefox 115, Safari 16\.4/],
    ["index.html from disk", {}, { url: pathToFileURL(path.join(site, "index.html")).href }, /open the single file coldend\.html/],
  ]) {
    await t.test(name, async (t) => {
      const page = await open(t, "", { url: (await hostWith(t, hosting)).url, ready: false, expectErrors: true, ...options });
      await says(page, ".trouble:visible", words);
      if (name === "an old browser") await accessible(page);
    });
  }

  await t.test("a sandboxed frame", async (t) => {
    const host = await hostWith(t, {});
    const course = await hostWith(t, { change: () => `<iframe sandbox="allow-scripts" src="${host.url}"></iframe>` });
    const page = await open(t, "", { url: course.url, ready: false, expectErrors: true });
    await says(page.frameLocator("iframe"), "#trouble", /Add allow-same-origin to the frame's sandbox/);
  });
});
