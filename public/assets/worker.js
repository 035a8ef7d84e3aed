// Starts a worker. The first message brings the compiled program; the rest go to it.
self.onmessage = async (/** @type {MessageEvent<{module: WebAssembly.Module, lock: string}>} */ start) => {
  /** @type {Uint8Array[]} */
  const early = [];
  self.onmessage = (/** @type {MessageEvent<Uint8Array>} */ event) => early.push(event.data);
  // A worker that the browser ends raises no event, but the page sees its lock come free.
  navigator.locks
    ?.request(start.data.lock, () => new Promise(() => self.postMessage({ locked: true })))
    .catch(() => {});
  try {
    const go = goRuntime(self);
    const exited = go.run(await WebAssembly.instantiate(start.data.module, go.importObject));
    self.onmessage = (/** @type {MessageEvent<Uint8Array>} */ event) => coldendReceive(event.data);
    early.splice(0).forEach((message) => coldendReceive(message));
    await exited;
    self.postMessage({ died: "it exited" });
  } catch (error) {
    self.postMessage({ died: String(error) });
  }
};
self.postMessage({ began: true });
