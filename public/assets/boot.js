// Loads the two WebAssembly programs and starts the page. All else is in Go.
(() => {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
  const totalBytes = Number(script.dataset.bytes);
  let loadedBytes = 0;

  /** @param {string} message */
  function trouble(message) {
    element("trouble").textContent = message;
    element("trouble").hidden = false;
  }

  /** @param {string} path */
  async function get(path) {
    const response = await fetch(new URL(path, script.src));
    if (!response.ok) throw new Error(`${path}: ${response.status} ${response.statusText}`);
    return response;
  }

  /**
   * The programs are stored gzipped, so that they are small from any host.
   * @param {string} path
   */
  async function compile(path) {
    const reader = /** @type {ReadableStream<Uint8Array<ArrayBuffer>>} */ ((await get(path)).body).getReader();
    const chunks = [];
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      chunks.push(chunk.value);
      loadedBytes += chunk.value.length;
      element("loaded").setAttribute("value", String(loadedBytes / totalBytes));
    }
    const stream = new Blob(chunks).stream();
    const stillGzipped = chunks[0]?.[0] === 0x1f; // some hosts have the browser unpack it
    const bytes = stillGzipped ? stream.pipeThrough(new DecompressionStream("gzip")) : stream;
    return WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": "application/wasm" } }));
  }

  /**
   * @param {WebAssembly.Module} module
   * @param {string} source
   * @returns {Loader["spawn"]}
   */
  const spawner = (module, source) => (receive, died) => {
    const worker = new Worker(source);
    const lock = `coldend-worker-${Math.random()}`;
    let alive = true;
    const die = (/** @type {string} */ reason) => alive && died(reason);
    worker.onerror = (event) => {
      event.preventDefault();
      die(event.message || "it could not start");
    };
    worker.onmessage = ({ data }) => {
      if (data.locked) navigator.locks.request(lock, () => die("the browser ended it"));
      else if (data.died) die(data.died);
      else if (alive) receive(data);
    };
    worker.postMessage({ module, lock });
    return {
      post: (message) => worker.postMessage(message, [message.buffer]),
      terminate() {
        alive = false;
        worker.terminate();
      },
    };
  };

  function hasWebGL2() {
    const context = document.createElement("canvas").getContext("webgl2");
    context?.getExtension("WEBGL_lose_context")?.loseContext();
    return Boolean(context);
  }

  async function start() {
    const drawable = hasWebGL2();
    if (!drawable) {
      trouble("The line cannot be drawn: this browser has no WebGL2. Switch on hardware acceleration, or use a current browser. The figures, the controls and “The stage as text” still work.");
    }
    const stage = drawable ? compile("stage.wasm.gz") : Promise.resolve({});
    const [module, , ...sources] = await Promise.all([
      compile("app.wasm.gz"),
      stage,
      ...["wasm_exec.js", "worker.js"].map(async (path) => `${await (await get(path)).text()}\n`),
    ]);
    window.coldend = {
      stage,
      frame: { sequence: 0, painted: 0, length: 0, bytes: new Uint8Array() },
      // A worker made from a blob is bound by this page's content security policy.
      spawn: spawner(module, URL.createObjectURL(new Blob(sources, { type: "text/javascript" }))),
      asset: async (path) => (await get(path)).arrayBuffer(),
      stageFailed: (reason) => trouble(`The line cannot be drawn (${reason}). Reload the page to try again.`),
      ready() {
        element("loading").remove();
        if (drawable) element("stage-frame").setAttribute("src", new URL("stage.html", script.src).href);
      },
    };
    const go = new Go();
    await go.run(await WebAssembly.instantiate(module, go.importObject));
    trouble("Coldend has stopped because of a fault of its own. Reload the page to carry on.");
  }

  /** @param {string} message */
  function refuse(message) {
    document.getElementById("loading")?.remove();
    trouble(message);
  }

  if (location.protocol === "file:") {
    refuse("Coldend cannot start from a file on disk. Run “coldend serve”, or put this folder on a web server.");
  } else if (typeof WebAssembly !== "object") {
    refuse("Coldend needs WebAssembly, which this browser lacks or has switched off. Allow it, or use a current browser.");
  } else if (typeof DecompressionStream !== "function") {
    refuse("This browser is too old for Coldend: it has no DecompressionStream. Update it.");
  } else {
    start().catch((error) => refuse(`Coldend could not load (${error}). Check the connection, then reload the page.`));
  }
})();
