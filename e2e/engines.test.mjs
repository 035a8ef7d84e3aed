// A short tour in Firefox and WebKit. Where one is not installed it is skipped, unless ENGINES is "required", as in CI.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { onPath, root, serve } from "./browser.mjs";
import { engines } from "./engines.mjs";
import { figure, says, until } from "./harness.mjs";
import { lineWorks } from "./line-works.mjs";

let native;

/**
 * The command line's cuts on a line where much could go wrong, with a scanner's errors, stackers and breakage;
 * and the address of the same run without its cuts.
 */
function nativeRun() {
  const folder = mkdtempSync(path.join(tmpdir(), "coldend-engines-"));
  const file = path.join(folder, "run.json");
  const args = ["run", "./cmd/coldend", "run", "european-jumbo", "--length", "200000", "--json", "--save-run", file];
  const { cuts } = JSON.parse(execFileSync("go", args, { cwd: root }));
  const { scenario, planner } = JSON.parse(readFileSync(file, "utf8"));
  rmSync(folder, { recursive: true });
  return { cuts, address: `#/?run=1${deflateSync(JSON.stringify({ format: 1, scenario, planner })).toString("base64url")}1` };
}

/** Runs in the page: keeps a download where the test can read it. */
function keepDownloads() {
  const { createObjectURL } = URL;
  URL.createObjectURL = (blob) => {
    blob.text().then((text) => (window.downloaded = text));
    return createObjectURL(blob);
  };
  HTMLAnchorElement.prototype.click = () => {};
}

for (const { name, open, needs } of engines) {
  const missing = needs.filter((program) => !onPath(program));
  const skip = missing.length > 0 && process.env.ENGINES !== "required" && `${missing.join(" and ")} not found`;
  test(`${name} runs the line on a strict host, takes a defect, and cuts as the command line does`, { skip }, async (t) => {
    const host = await serve({
      headers: { "Content-Security-Policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'", "X-Frame-Options": "DENY" },
    });
    t.after(host.close);
    native ??= nativeRun();
    const page = await open(t);
    await page.goto(`${host.url}?lang=en${native.address}`);
    await until(async () => (await figure(page, "#position")) >= 1);
    await says(page, "#position", /200/);
    await page.click("#play");
    await page.click("#restart");
    await lineWorks(page, "ebitengine");
    await page.click("#undo");

    await page.click("#finish");
    await until(() => page.evaluate(() => /The ribbon is cut/.test(document.querySelector("#milestone")?.textContent)));
    await page.evaluate(keepDownloads);
    await page.evaluate(() => (location.hash = "#/export"));
    await page.locator("#report-plan").waitFor();
    await page.click("#download-run");
    const { cuts } = JSON.parse(await until(() => page.evaluate(() => window.downloaded)));
    assert.ok(cuts.length > 50);
    assert.deepEqual(cuts, native.cuts);
    await says(page, "footer.site", /Ready to work offline/);
  });
}
