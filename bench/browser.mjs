// Runs a Go package's benchmarks as WebAssembly, in a Web Worker of Chromium:
//   node bench/browser.mjs ./engine/planners -test.bench Window
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { launch, root, serve } from "../e2e/browser.mjs";

const [goPackage, ...flags] = process.argv.slice(2);
const folder = mkdtempSync(path.join(tmpdir(), "coldend-bench-"));
const go = (...args) => execFileSync("go", args, { cwd: root, encoding: "utf8", env: { ...process.env, GOOS: "js", GOARCH: "wasm" } }).trim();
go("test", "-c", "-o", path.join(folder, "test.wasm"), goPackage);
copyFileSync(path.join(go("env", "GOROOT"), "lib/wasm/wasm_exec.js"), path.join(folder, "wasm_exec.js"));
writeFileSync(path.join(folder, "index.html"), "<!doctype html><title>Benchmark</title>");
writeFileSync(path.join(folder, "worker.js"), `
  importScripts("wasm_exec.js");
  onmessage = async ({ data: argv }) => {
    const go = Object.assign(new Go(), { argv, exit: postMessage.bind(self) });
    go.run((await WebAssembly.instantiateStreaming(fetch("test.wasm"), go.importObject)).instance);
  };`);

const [browser, host] = await Promise.all([launch(), serve({ folder })]);
try {
  const page = await browser.newPage();
  page.on("console", (message) => message.type() === "log" && console.log(message.text()));
  await page.goto(host.url);
  console.log(`Chromium ${browser.version()}`);
  process.exitCode = await page.evaluate((argv) => new Promise((resolve, reject) => {
    const worker = Object.assign(new Worker("worker.js"), { onmessage: ({ data }) => resolve(data), onerror: (event) => reject(event.message) });
    worker.postMessage(argv);
  }), ["test", "-test.run=^$", ...flags]);
  await page.waitForTimeout(100); // for the last lines of output
} finally {
  await Promise.all([browser.close(), host.close()]);
  rmSync(folder, { recursive: true });
}
