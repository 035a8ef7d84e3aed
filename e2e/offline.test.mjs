// The service worker, updates, sub-paths and the content security policy.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import { serve, site } from "./browser.mjs";
import { eventually, open, says, until } from "./harness.mjs";

const built = readdirSync(site).find((name) => name.startsWith("v-"));
const versionOf = (page) => page.evaluate(() => coldendFiles.site.version);
const cacheNames = async (page) => (await page.evaluate(() => caches.keys())).map((name) => name.replace(/^coldend http:\/\/[^/]+/, "")).sort();
const ready = (page) => page.locator("#offline-ready").waitFor();

/** A copy of the site as another version, whose Turkish for "Simulator" is that version's name. */
function release(folder, version) {
  cpSync(site, folder, { recursive: true });
  renameSync(path.join(folder, built), path.join(folder, version));
  const rewrite = (name, change) => writeFileSync(path.join(folder, name), change(readFileSync(path.join(folder, name), "utf8")));
  for (const name of ["index.html", "sw.js", "manifest.json"]) rewrite(name, (text) => text.replaceAll(built, version));
  const turkish = path.join(folder, version, "locales", "tr.json.gz");
  writeFileSync(turkish, gzipSync(String(gunzipSync(readFileSync(turkish))).replace(/"Simulator":"[^"]*"/, `"Simulator":"${version}"`)));
}

async function visit(context, url) {
  const page = await context.newPage();
  await page.goto(url);
  await page.locator("main").waitFor();
  return page;
}

test("after one visit to a sub-path, the site works with no network", async (t) => {
  const host = await serve({ prefix: "/plant/demo/" });
  t.after(host.close);
  const first = await open(t, "", { url: host.url, serviceWorkers: "allow", paint: true, viewport: { width: 500, height: 400 } });
  await ready(first);
  assert.deepEqual(host.sent.map(({ name }) => name).filter((name) => name.includes(".wasm")).sort(), [`${built}/app.wasm.gz`, `${built}/stage.wasm.gz`]);

  const context = first.context();
  const session = await context.newCDPSession(first);
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  assert.deepEqual(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"), []);
  assert.deepEqual((await session.send("Page.getAppManifest")).errors, []);
  await session.send("Network.clearBrowserCache");
  await first.close();
  await host.close();
  await context.setOffline(true);

  const page = await visit(context, `${host.url}index.html?lang=tr#/`);
  await says(page, "header.site nav", /Simülatör/);
  await page.click("#next-cut");
  await says(page, "#yield", /%/);
  await until(() => page.evaluate(() => coldend.frame.painted > 0));
  await ready(page);
});

test("an update never mixes two versions, nor disturbs a copy in another folder", async (t) => {
  const [one, two, nested] = ["1", "2", "3"].map((digit) => `v-${digit.repeat(12)}`);
  const folder = mkdtempSync(path.join(tmpdir(), "coldend-releases-"));
  for (const version of [one, two]) {
    release(path.join(folder, version), version);
    release(path.join(folder, version, "class"), nested);
  }
  const host = await serve({ folder: path.join(folder, one) });
  t.after(() => host.close().then(() => rmSync(folder, { recursive: true })));
  // The host's 404s are logged as errors, and are meant. Exceptions are not.
  const page = await open(t, "", { url: host.url, serviceWorkers: "allow", expectErrors: true });
  const [context, thrown] = [page.context(), []];
  context.on("weberror", (event) => thrown.push(event.error()));
  const lookForUpdate = () => page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.getRegistration()).update();
    while (installing && !["activated", "redundant"].includes(installing.state)) await new Promise((resolve) => (installing.onstatechange = resolve));
    return installing?.state;
  });
  // The browser merges a check with one that is under way, which may have asked the host too early.
  const checkUntil = (done) => until(async () => {
    await page.evaluate(() => dispatchEvent(new Event("online")));
    await page.waitForTimeout(500);
    return done();
  });
  await ready(page);
  await page.selectOption("#line", "thesis-high");

  await t.test("a copy in a folder below has its own version and its own work", async () => {
    const copy = await visit(context, `${host.url}class/index.html`);
    await ready(copy);
    assert.deepEqual([await versionOf(copy), await copy.inputValue("#line")], [nested, "european-jumbo"]);
    assert.equal(await copy.locator("[data-notice]").count(), 0);
    await copy.close();
  });

  await t.test("a version that is only half uploaded is not taken", async () => {
    const [program, aside] = [path.join(folder, two, two, "app.wasm.gz"), path.join(folder, "aside")];
    renameSync(program, aside);
    host.folder = path.join(folder, two);
    assert.equal(await until(async () => (await lookForUpdate()) ?? false), "redundant");
    assert.equal(await page.locator("[data-notice]").count(), 0);
    renameSync(aside, program);
  });

  await t.test("a whole one is announced, and the open tab keeps its own files", async () => {
    await checkUntil(() => page.locator("[data-notice=update]").isVisible());
    await says(page, "[data-notice=update]", /new version/);
    const newer = await visit(context, host.url);
    await ready(newer);
    assert.equal(await versionOf(newer), two);
    await newer.close();
    await page.selectOption("#language", "tr");
    await says(page, "header.site nav", new RegExp(one));
  });

  await t.test("reloading starts the new one with the same work, and frees the old", async () => {
    await page.click("[data-notice=update] button");
    await says(page, "header.site nav", new RegExp(two));
    assert.deepEqual([await versionOf(page), await page.inputValue("#line")], [two, "thesis-high"]);
    await eventually(async () => assert.deepEqual(await cacheNames(page), [`/ ${two}`, `/class/ ${nested}`]));
    assert.equal(await page.locator("[data-notice]").count(), 0);
  });

  await t.test("when the host no longer has the site, the worker steps aside", async () => {
    host.folder = folder;
    await checkUntil(() => page.evaluate(async () => !(await navigator.serviceWorker.getRegistration())));
  });
  assert.deepEqual(thrown, []);
});

test("the content security policy lets nothing leave the page", async (t) => {
  const heard = [];
  const other = createServer((request, response) => response.writeHead(204, { "Access-Control-Allow-Origin": "*" }).end(void heard.push(request.url)));
  other.on("upgrade", (request, socket) => socket.destroy(void heard.push(request.url)));
  await new Promise((resolve) => other.listen(0, "127.0.0.1", resolve));
  t.after(() => other.close().closeAllConnections());
  const url = `http://127.0.0.1:${other.address().port}/`;

  /** Tries each way out, and returns once every one has been refused or sent. */
  const tryToSend = async (url) => {
    let refused = 0;
    addEventListener("securitypolicyviolation", () => refused++);
    const add = (tag, properties) => document.body.appendChild(Object.assign(document.createElement(tag), properties));
    const ways = [
      () => fetch(`${url}fetch`),
      () => navigator.sendBeacon(`${url}beacon`, "x"),
      () => new WebSocket(`${url.replace("http", "ws")}socket`),
      () => add("img", { src: `${url}image` }),
      () => add("script", { src: `${url}script` }),
      () => add("link", { rel: "stylesheet", href: `${url}style` }),
      () => add("iframe", { src: `${url}frame` }),
      () => add("form", { action: `${url}form`, method: "post", target: add("iframe", { name: "answer" }).name }).submit(),
    ];
    for (const way of ways) await Promise.resolve().then(way).catch(() => {});
    for (let i = 0; refused < ways.length && i < 200; i++) await new Promise((resolve) => setTimeout(resolve, 50));
    return refused >= ways.length;
  };

  const page = await open(t, "", { paint: true, expectErrors: true, viewport: { width: 500, height: 400 } });
  const worker = await until(() => page.workers()[0] ?? false);
  const stage = await until(() => page.frames().find((frame) => frame !== page.mainFrame()) ?? false);
  assert.equal(await worker.evaluate((url) => fetch(`${url}worker`).then(() => "sent", () => "refused"), url), "refused");
  assert.ok(await stage.evaluate(tryToSend, url), "the stage let something through");
  assert.ok(await page.evaluate(tryToSend, url), "the page let something through");

  // The server does hear a page that has no such policy.
  const plain = await page.context().newPage();
  await plain.goto(new URL("licences.txt", page.url()).href);
  await plain.evaluate((url) => fetch(`${url}control`), url);
  assert.deepEqual(heard, ["/control"]);
});
