// Serves one whole version of the site from the browser's cache. A new version takes over only
// once all of it is stored, and tabs that are still on an old one keep getting its files.
(() => {
  const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
  /** @type {SiteContents} */
  const { version, needed, optional } = JSON.parse(`{{json .Contents}}`);
  const entries = [...needed, ...optional].filter((path) => !path.includes("/"));
  const { scope } = worker.registration;
  const cacheOf = (/** @type {string} */ folder) => `coldend ${scope} ${folder}`;

  /**
   * @param {Cache} cache
   * @param {string} path
   */
  async function download(cache, path) {
    const response = await fetch(path, { cache: path.endsWith(".gz") ? "default" : "reload" });
    const contents = await response.blob();
    // A host that is half way through an upload, or that answers for a missing file with a
    // page of its own, must not end up in the cache.
    const stale = path === "index.html" && !(await contents.text()).includes(version);
    if (!response.ok || stale || contents.type.startsWith("text/html") !== path.endsWith(".html")) throw new Error(`${path} is not of ${version}`);
    // A fresh response forgets any redirect, which a browser would refuse for a page. It keeps the host's
    // headers, but for those about how the bytes travelled.
    const headers = [...response.headers].filter(([name]) => !["content-encoding", "content-length", "transfer-encoding", "vary"].includes(name));
    await cache.put(path, new Response(contents, { headers }));
  }

  async function storeAll() {
    const cache = await caches.open(cacheOf(version));
    const store = async (/** @type {string} */ path) => (await cache.match(path)) ?? download(cache, path);
    try {
      await Promise.all([...needed.map(store), Promise.allSettled(optional.map(store))]);
    } catch (error) {
      for (const page of await worker.clients.matchAll({ includeUncontrolled: true })) {
        page.postMessage({ unstored: cacheOf(version), reason: String(error) });
      }
      throw error;
    }
    return cache;
  }

  /** @param {ExtendableMessageEvent} event */
  async function answer(event) {
    // Other pages of the host can clear caches, so the answer waits until this one is whole.
    const cache = await storeAll();
    event.source?.postMessage(cacheOf(version));
    // The host may have changed its headers since.
    await Promise.all(["index.html", `${version}/worker.js`].map((path) => download(cache, path)));
  }

  worker.addEventListener("install", (event) => event.waitUntil(storeAll().then(() => worker.skipWaiting())));
  worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
  worker.addEventListener("message", (event) => event.waitUntil(answer(event).catch(() => {})));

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
