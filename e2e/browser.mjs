// Finds Chromium and serves files to it, for the browser tests and benchmarks.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

export const root = path.resolve(import.meta.dirname, "..");
export const site = path.join(root, "dist", "site");

export const onPath = (name) => (process.env.PATH ?? "").split(path.delimiter).map((dir) => path.join(dir, name)).find(existsSync);

export function findChromium() {
  // The shell is Chromium without its own windows and menus, which would double the cost of each test.
  const names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];
  const candidates = [
    process.env.CHROMIUM,
    ...names.map(onPath),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    chromium.executablePath(),
  ];
  return candidates.find((file) => file && existsSync(file));
}

export function launch(args = []) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("No Chromium or Chrome was found. Install one, or set CHROMIUM to its path.");
  const quiet = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
  return chromium.launch({ executablePath, args: [...quiet, "--enable-unsafe-swiftshader", ...args] });
}

const types = {
  ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".mjs": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml",
  ".json": "application/json", ".webmanifest": "application/manifest+json", ".png": "image/png", ".wasm": "application/wasm", ".txt": "text/plain",
};

/** How many bytes a file takes on its way from a host that gzips text. */
export const travelling = (name, body) => (/\.(gz|png)$/.test(name) ? body : gzipSync(body)).length;

/**
 * A plain static host on loopback, with no special headers unless it is given some. Its `folder` can be changed
 * while it runs, and `sent` lists what it has served. `change` returns what to send in a file's place, or nothing to refuse it.
 */
export async function serve({ folder = site, prefix = "/", headers = {}, change = (name, body) => body } = {}) {
  const host = { folder, sent: [] };
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const name = pathname.slice(prefix.length) || "index.html";
    try {
      if (!pathname.startsWith(prefix)) throw new Error("outside the site");
      const body = await change(name, await readFile(path.join(host.folder, name)));
      if (!body) throw new Error("refused");
      host.sent.push({ name, body });
      response.writeHead(200, { "Content-Type": types[path.extname(name)] ?? "application/octet-stream", ...headers }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  host.url = `http://127.0.0.1:${server.address().port}${prefix}`;
  host.close = () => {
    server.closeAllConnections();
    return new Promise((resolve) => server.close(resolve));
  };
  return host;
}
