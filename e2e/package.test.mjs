// "make install" and "make dist", from a clone of the last commit, for this computer only.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { root } from "./browser.mjs";
import { open, says } from "./harness.mjs";

const run = async (cwd, program, ...args) => (await promisify(execFile)(program, args, { cwd })).stdout;
const skip = !existsSync(path.join(root, ".git")) && "this is not a git checkout";

test("Coldend installs and packs from a clone, and works without it", { skip }, async (t) => {
  const scratch = mkdtempSync(path.join(tmpdir(), "coldend-package-"));
  t.after(() => rmSync(scratch, { recursive: true }));
  const [clone, prefix, release, desk] = ["clone", "my programs", "release", "desk"].map((name) => path.join(scratch, name));
  await run(scratch, "git", "clone", "--quiet", "--depth=1", pathToFileURL(root).href, clone);
  // The build checks what it finds here, and so only spares itself packing the same programs again.
  cpSync(path.join(root, "dist", "cache"), path.join(clone, "dist", "cache"), { recursive: true });
  await run(clone, "make", "install", "dist", `PREFIX=${prefix}`, "PLATFORMS=host", "VERSION=9.9");
  assert.equal(await run(clone, "git", "status", "--porcelain"), "");
  const siteFiles = readdirSync(path.join(clone, "dist", "site"), { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  renameSync(path.join(clone, "dist", "release"), release);
  rmSync(clone, { recursive: true });
  mkdirSync(desk);
  const installed = path.join(prefix, "bin", "coldend");

  await t.test("the installed binary runs and serves", async (t) => {
    assert.match(await run(desk, installed, "--version"), /9\.9/);
    assert.ok(JSON.parse(await run(desk, installed, "run", "thesis-low", "--length", "9000", "--json")).good_m2 > 0);
    const server = spawn(installed, ["serve", "--port", "0", "--json"], { cwd: desk, stdio: ["ignore", "pipe", "inherit"] });
    t.after(() => server.kill());
    const { url } = JSON.parse((await once(server.stdout, "data"))[0]);
    const page = await open(t, "", { url, serviceWorkers: "allow" });
    await page.click("#next-cut");
    await says(page, "#yield", /%/);
    await page.locator("#offline-ready").waitFor();
    assert.match(await (await fetch(`${url}licences.txt`)).text(), /hajimehoshi\/ebiten.*spf13\/cobra/s);
  });

  await t.test("the release holds that binary, its licences, the site, the single file and the SCORM package", async () => {
    const sums = readFileSync(path.join(release, "SHA256SUMS"), "utf8").trim().split("\n").map((row) => row.split("  "));
    for (const [sum, name] of sums) assert.equal(createHash("sha256").update(readFileSync(path.join(release, name))).digest("hex"), sum);
    const [site, single, scorm, binary] = sums.map(([, name]) => path.join(release, name));
    assert.match(readFileSync(single, "utf8"), /data-file="v-\w+\/app\.wasm\.gz"/);
    assert.ok(readFileSync(scorm).includes("imsmanifest.xml"));
    await run(desk, "tar", "-xzf", binary, "--strip-components=1");
    assert.ok(readFileSync(path.join(desk, "coldend")).equals(readFileSync(installed)));
    assert.match(await run(desk, "./coldend", "--version"), /9\.9/);
    assert.match(readFileSync(path.join(desk, "licences.txt"), "utf8"), /==== Coldend: LICENSE/);
    const zipped = readFileSync(site);
    for (const { name } of siteFiles) assert.ok(zipped.includes(name), `the site's zip lacks ${name}`);
  });
});
