// The page's half of working offline; sw.js is the other. Where the browser allows neither
// a cache nor a service worker, the page simply needs the network.
(() => {
  const { site, single } = window.coldendFiles;
  const scope = new URL(".", location.href).href;
  // As in sw.js. The scope keeps apart the copies of the site that share a host.
  const prefix = `coldend ${scope} `;
  const cacheName = prefix + site.version;
  const hour = 3_600_000;
  /** @type {Promise<unknown>[]} */
  const kept = [];

  // A SCORM package is the learning system's to serve.
  const neverStored = single || document.getElementById("packaged");

  /** @param {() => Promise<unknown>} step */
  const quietly = async (step) => neverStored || Promise.resolve().then(step).catch(() => {});

  // While this tab lives, no other deletes its version.
  quietly(() => navigator.locks.request(cacheName, { mode: "shared" }, () => new Promise(() => {})));

  /** @param {ServiceWorkerRegistration} registration */
  async function deleteOldVersions(registration) {
    const names = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
    if (registration.installing || registration.waiting) return;
    for (const name of names) await navigator.locks.request(name, { ifAvailable: true }, (lock) => lock && caches.delete(name));
  }

  /** @param {ServiceWorkerRegistration} registration */
  async function lookForUpdate(registration) {
    try {
      await registration.update();
    } catch {
      // Where the host now serves something else at this address, step aside for it.
      if ((await fetch("sw.js", { cache: "no-store" })).status === 404) await registration.unregister();
    }
  }

  async function install() {
    await Promise.all(kept);
    const workers = navigator.serviceWorker;
    const registration = await workers.register("sw.js", { updateViaCache: "none" }).catch((error) => {
      if (navigator.onLine && !workers.controller) dispatchEvent(new Event("coldend-not-offline"));
      throw error;
    });
    workers.onmessage = ({ data, source }) => {
      if (data === cacheName) {
        dispatchEvent(new Event("coldend-offline"));
        quietly(() => deleteOldVersions(registration));
      } else if (source === workers.controller && String(data).startsWith(prefix)) {
        dispatchEvent(new Event("coldend-update"));
      } else if (data.unstored === cacheName) {
        console.warn(data.reason);
        dispatchEvent(new Event("coldend-not-offline"));
      }
    };
    // Firefox can tell of a new controller before the registration has it.
    workers.oncontrollerchange = () => workers.controller?.postMessage("version");
    registration.active?.postMessage("version");
    const look = () => quietly(async () => navigator.onLine && !document.hidden && lookForUpdate(registration));
    look();
    setInterval(look, hour);
    addEventListener("online", look);
    addEventListener("visibilitychange", look);
  }

  window.coldendOffline = {
    // What the page has downloaded, the service worker need not.
    keep(path, contents) {
      kept.push(quietly(async () => {
        const cache = await caches.open(cacheName);
        if (!(await cache.match(path))) await cache.put(path, new Response(contents));
      }));
    },
    install: () => quietly(install),
    // A stored copy that cannot start must not be served for ever, if the host has a sound one.
    forget: () => quietly(async () => {
      const registration = await navigator.serviceWorker.getRegistration(scope);
      if (registration?.scope !== scope || !(await fetch("sw.js", { cache: "no-store" })).ok) return;
      await Promise.all([registration.unregister(), caches.delete(cacheName)]);
    }),
  };
})();
