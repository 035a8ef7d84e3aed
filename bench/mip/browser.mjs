// Runs this folder's Go program as WebAssembly in a Web Worker of Chromium, with HiGHS
// and the public models beside it. Flags go to the program.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { launch, root, serve } from "../../e2e/browser.mjs";

const folder = mkdtempSync(path.join(tmpdir(), "coldend-mip-"));
const go = (...args) => execFileSync("go", args, { cwd: root, encoding: "utf8", env: { ...process.env, GOOS: "js", GOARCH: "wasm" } }).trim();
go("build", "-o", path.join(folder, "bench.wasm"), "./bench/mip");
for (const file of [path.join(go("env", "GOROOT"), "lib/wasm/wasm_exec.js"), ...["highs.mjs", "highs.wasm"].map((name) => path.join(root, "node_modules/highs/build", name))]) {
  copyFileSync(file, path.join(folder, path.basename(file)));
}
writeFileSync(path.join(folder, "index.html"), "<!doctype html><title>MIP benchmark</title>");
writeFileSync(path.join(folder, "worker.js"), `
  import "./wasm_exec.js";
  import loadHighs from "./highs.mjs";
  onmessage = async ({ data: { argv, publicModels } }) => {
    try {
      Object.assign(self, { highs: await loadHighs(), publicModels });
      const go = Object.assign(new Go(), { argv, exit: postMessage.bind(self) });
      await go.run((await WebAssembly.instantiateStreaming(fetch("bench.wasm"), go.importObject)).instance);
    } catch (error) {
      reportError(error);
    }
  };`);

const shelf = path.join(root, "../shared/public-data/mps");
const models = (existsSync(shelf) ? readdirSync(shelf) : []).filter((name) => name.endsWith(".mps"))
  .map((name) => [path.basename(name, ".mps"), readFileSync(path.join(shelf, name), "utf8")]);

const [browser, host] = await Promise.all([launch(), serve({ folder })]);
try {
  const page = await browser.newPage();
  page.on("console", (message) => message.type() === "log" && console.log(message.text()));
  await page.goto(host.url);
  console.log(`Chromium ${browser.version()}\n`);
  process.exitCode = await page.evaluate((job) => new Promise((resolve, reject) => {
    const worker = new Worker("worker.js", { type: "module" });
    Object.assign(worker, { onmessage: ({ data }) => resolve(data), onerror: (event) => reject(event.message) }).postMessage(job);
  }), { argv: ["mip", ...process.argv.slice(2)], publicModels: JSON.stringify(Object.fromEntries(models)) });
  await page.waitForTimeout(100); // for the last lines of output
} finally {
  await Promise.all([browser.close(), host.close()]);
  rmSync(folder, { recursive: true });
}
