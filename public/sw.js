// Serves one whole version of the site from the browser's cache. A new version takes over only
// once all of it is stored, and tabs that are still on an old one keep getting its files.
(() => {
  const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
  const version = "{{.Assets}}";
  const files = "{{range .Files}}{{.}} {{end}}".trim().split(" ").map((file) => `${version}/${file}`);
  const entries = ["index.html", "manifest.webmanifest", "licences.txt"];
  const { scope } = worker.registration;
  const cacheOf = (/** @type {string} */ folder) => `coldend ${scope} ${folder}`;

  /**
   * @param {Cache} cache
   * @param {string} path
   */
  async function store(cache, path) {
    if (await cache.match(path)) return;
    const response = await fetch(path, { cache: entries.includes(path) ? "reload" : "default" });
    const contents = await response.blob();
    // A host that is half way through an upload, or that answers for a missing file with a
    // page of its own, must not end up in the cache.
    const stale = path === "index.html" && !(await contents.text()).includes(version);
    if (!response.ok || stale || contents.type.startsWith("text/html") !== path.endsWith(".html")) throw new Error(`${path} is not of ${version}`);
    // A fresh response forgets any redirect, which a browser would refuse for a page.
    await cache.put(path, new Response(contents, { headers: { "Content-Type": response.headers.get("Content-Type") ?? "" } }));
  }

  async function storeAll() {
    const cache = await caches.open(cacheOf(version));
    await Promise.all([...files, ...entries].map((path) => store(cache, path)));
  }

  worker.addEventListener("install", (event) => event.waitUntil(storeAll().then(() => worker.skipWaiting())));
  worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
  // Other pages of the host can clear caches, so the answer waits until this one is whole.
  worker.addEventListener("message", (event) => event.waitUntil(storeAll().then(() => event.source?.postMessage(cacheOf(version)), () => {})));

  worker.addEventListener("fetch", (event) => {
    const url = event.request.url.replace(/[?#].*/, "");
    if (event.request.method !== "GET" || !url.startsWith(scope)) return;
    const path = url.slice(scope.length) || "index.html";
    // Anything else is not ours: another copy of the site may live in a folder below.
    const folder = entries.includes(path) ? version : path.match(/^(v-[0-9a-f]{12})\//)?.[1];
    if (!folder) return;
    const stored = caches.match(path, { cacheName: cacheOf(folder) }).catch(() => undefined);
    event.respondWith(stored.then((response) => response ?? fetch(event.request)));
  });
})();
