// Starts the page's workers; worker.js is their side. It finds a way that the host allows, or fails.
window.coldendWorkers = async (compiled) => {
  const { say } = window.coldendPrefs;
  const files = window.coldendFiles;

  /** A worker made from a blob is bound by this page's own policy too, so that comes first unless the host forbids it. */
  async function addresses() {
    const path = `${files.site.version}/worker.js`;
    const response = await files.get(path);
    const blob = URL.createObjectURL(new Blob([await response.text()], { type: "text/javascript" }));
    const policy = response.headers.get("Content-Security-Policy") ?? "";
    return /(default|script|child|worker)-src/.test(policy) && !policy.includes("blob:") ? [path, blob] : [blob, path];
  }

  /** @param {string} address */
  function start(address) {
    const worker = new Worker(address);
    const lock = `coldend-worker-${Math.random()}`;
    const port = {
      alive: true,
      /** @type {(message: Uint8Array) => void} */
      receive() {},
      /** @type {(reason: string) => void} */
      died: () => port.terminate(),
      post: (/** @type {Uint8Array<ArrayBuffer>} */ message) => compiled.then(() => worker.postMessage(message, [message.buffer])),
      terminate() {
        port.alive = false;
        worker.terminate();
      },
    };
    const die = (/** @type {string} */ reason) => port.alive && port.died(reason);
    /** @type {Promise<boolean>} */
    const began = new Promise((resolve) => {
      worker.onerror = (event) => {
        event.preventDefault();
        resolve(false);
        die(event.message || say("it could not start"));
      };
      worker.onmessage = ({ data }) => {
        if (data.began) resolve(true);
        else if (data.locked) navigator.locks.request(lock, () => die(say("the browser ended it")));
        else if (data.died) die(data.died);
        else if (port.alive) port.receive(data);
      };
    });
    compiled.then((module) => worker.postMessage({ module, lock }), port.terminate);
    return { port, began };
  }

  for (const address of await addresses()) {
    // The trial is kept as the first worker, which so starts while the page does.
    let spare = await Promise.resolve(address).then(start).catch(() => undefined);
    if (!(await spare?.began)) continue;
    return (receive, died) => {
      const { port } = spare?.port.alive ? spare : start(address);
      spare = undefined;
      return Object.assign(port, { receive, died });
    };
  }
  throw new Error("no Web Worker starts");
};
