// A trainer's course: by QR code and result file, and as a SCORM package inside scorm-again's runtime.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import jsQR from "jsqr";
import { root, serve } from "./browser.mjs";
import { accessible, open, says, sizes, until } from "./harness.mjs";
import { doStaffStep, follow } from "./learner.mjs";

const read = (...names) => readFileSync(path.join(root, ...names));

async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.press(button, "Enter")]);
  return { name: file.suggestedFilename(), mimeType: "application/octet-stream", buffer: readFileSync(await file.path()) };
}

async function inSight(page, selector) {
  const box = await page.locator(selector).boundingBox();
  assert.ok(box.y >= 0 && box.y + box.height <= page.viewportSize().height, `${selector} is out of sight`);
}

/** What another library reads from a photograph of the QR code. */
async function scan(page) {
  const png = (await page.locator("#qr-code").screenshot()).toString("base64");
  const { greys, width, height } = await page.evaluate(async (png) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))]));
    const { width, height } = image;
    const canvas = new OffscreenCanvas(width, height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    return { greys: canvas.getImageData(0, 0, width, height).data.filter((_, i) => i % 4 === 0).join(), width, height };
  }, png);
  return jsQR(Uint8ClampedArray.from(greys.split(",").flatMap((grey) => [grey, grey, grey, 255])), width, height)?.data;
}

/** Unpacks a package, and serves it beside an empty page for a learning system. */
async function publish(t, zip) {
  const folder = mkdtempSync(path.join(tmpdir(), "coldend-scorm-"));
  const files = unzipSync(zip);
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, "package", name)), { recursive: true });
    writeFileSync(path.join(folder, "package", name), data);
  }
  writeFileSync(path.join(folder, "index.html"), '<!doctype html><title>Learning system</title><link rel="icon" href="data:,">');
  const host = await serve({ folder });
  t.after(() => host.close().then(() => rmSync(folder, { recursive: true })));
  return { url: host.url, files };
}

/** Opens the learning system in a fresh profile, with its record of a learner. It reads the manifest for what to launch. */
async function learningSystem(t, { url, files }, record = {}) {
  const page = await open(t, "", { url, line: "", ready: false });
  await page.addScriptTag({ content: read("node_modules/scorm-again/dist/scorm12.js").toString() });
  const [launch, ...listed] = await page.evaluate(([manifest, record]) => {
    const api = (window.API = new Scorm12API({ autocommit: false, logLevel: 5 }));
    api.loadFromJSON(record);
    api.on("LMSCommit", () => (window.committed = api.renderCMIToJSONObject().cmi));
    const xml = new DOMParser().parseFromString(manifest, "text/xml");
    const resource = xml.querySelector(`resource[identifier="${xml.querySelector("item").getAttribute("identifierref")}"][*|scormtype="sco"]`);
    return [resource, ...resource.children].map((element) => element.getAttribute("href"));
  }, [Buffer.from(files["imsmanifest.xml"]).toString(), record]);
  assert.deepEqual([...listed, "imsmanifest.xml"].sort(), Object.keys(files).sort());
  return { page, address: `${url}package/${launch}`, committed: () => page.evaluate(() => window.committed) };
}

async function workUntil(page, address) {
  for (let link = "#carry-on"; !page.url().endsWith(address) && !(await page.getAttribute(link, "href")).endsWith("#/course"); link = "#next") {
    await follow(page, link);
    if (!page.url().endsWith(address)) await doStaffStep(page);
  }
}

test("a trainer's course goes out by QR code and as a package, and its result comes back", async (t) => {
  const page = await open(t, "trainer", { viewport: { width: 1280, height: 720 }, colorScheme: "dark" });
  await inSight(page, "#copy-course");
  assert.match(await scan(page), /^http:[^?]*#\/course\/staff$/);
  await page.press("#change-course summary", "Enter");
  await page.press("#up-2", "Enter");
  await page.selectOption("#course-part", { label: "Control-room shift: Read the map" });
  await page.press("#add-part", "Enter");
  await page.fill("#course-name", "Salı vardiyası");
  await page.press("#course-name", "Tab");
  await says(page, "#set-title", /Salı/);
  await accessible(page);
  const [link, zip] = [await page.inputValue("#course-link"), await download(page, "#pack-scorm")];
  await page.press("#show-code", "Enter");
  await page.locator("#close-code").waitFor();
  assert.equal(await scan(page), link);
  await accessible(page);
  await page.press("#close-code", "Enter");

  // With no learning system round it, the package says so and works.
  const learner = await open(t, "", { url: `${(await publish(t, zip.buffer)).url}package/index.html`, viewport: sizes.phone });
  await says(learner, "#course-title", /^Salı vardiyası$/);
  await says(learner, "#course-alone", /No learning system/);
  await inSight(learner, "#carry-on");
  await follow(learner, "#carry-on");
  await follow(learner, "#next");
  await learner.click("#option-reject");
  await says(learner, "#lesson-verdict", /Not yet/);
  await learner.click("#all-lessons");
  await learner.fill("#learner", "Çağla");
  await accessible(learner);

  const native = { name: "native.json", mimeType: "application/json", buffer: read("internal/training/course/testdata/result-1.json") };
  await page.setInputFiles("#result-files", [await download(learner, "#save-result"), native]);
  await says(page, "#row-1", /Çağla.*0 of 7 done/);
  await says(page, "#row-2", /3 of 4 done46/);
  await says(page, "#missed-tasks", /2 of 2.*Answered.*learner/);
  await says(page, "#shift-mistakes", /1 of 1.*An order waits/);
  await page.setViewportSize(sizes.phone);
  await page.press("#grade-2-1", "Enter");
  await says(page, "#learner-review", /First wrong answer/);
  await accessible(page);
});

test("in a learning system, a learner leaves half-way, resumes on another computer and passes", async (t) => {
  const published = await publish(t, read("dist/coldend-scorm.zip"));
  const first = await learningSystem(t, published);
  const [popup] = await Promise.all([first.page.waitForEvent("popup"), first.page.evaluate((address) => void open(address), first.address)]);
  await says(popup, "#course-kept", /keeps your place/);
  await workUntil(popup, "losses/3");
  assert.deepEqual(await popup.evaluate(async () => [localStorage.length, sessionStorage.length, (await caches.keys()).length]), [0, 0, 0]);
  await popup.goto("about:blank");
  await until(() => first.page.evaluate(() => API.isTerminated()));
  const { core, suspend_data } = await first.committed();
  assert.deepEqual([core.lesson_status, core.score.raw, core.exit], ["incomplete", "50", "suspend"]);
  assert.match(core.session_time, /^00:(?!00:00)\d\d:\d\d$/);
  assert.ok(suspend_data.length > 0 && suspend_data.length <= 4096);

  const second = await learningSystem(t, published, { suspend_data, core: { lesson_status: core.lesson_status, score: core.score, entry: "resume" } });
  await second.page.evaluate((src) => document.body.append(Object.assign(document.createElement("iframe"), { src, width: 1280, height: 720 })), second.address);
  const frame = await until(() => second.page.frames().find((f) => f.url().endsWith("#/course")));
  await says(frame, "#course-state", /^3 of 6 done/);
  assert.equal(await frame.getAttribute("#carry-on", "href"), "#/lessons/losses/3");
  await workUntil(frame, "the end");
  await frame.click("#next");
  await says(frame, "#course-state", /Passed, with a score of 100/);
  const end = await second.committed();
  assert.deepEqual([end.core.lesson_status, end.core.score.raw, end.suspend_data.length <= 4096], ["passed", "100", true]);
  assert.equal(await frame.locator(".notice.warning").count(), 0);
});
