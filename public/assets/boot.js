// Loads the two WebAssembly programs and starts the page. All else is in Go.
(() => {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
  const totalBytes = Number(script.dataset.bytes);
  const { say } = window.coldendPrefs;
  const offline = window.coldendOffline;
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

  /** @param {string} path */
  async function asset(path) {
    const blob = await (await get(path)).blob();
    // Some hosts answer for a missing file with a page of their own.
    if (blob.type.startsWith("text/html")) throw new Error(`${path}: 404`);
    offline.keep(path, blob);
    return blob.arrayBuffer();
  }

  /** Without its catalogue the page starts in English. */
  async function preload() {
    const { language } = window.coldendPrefs;
    const catalogue = language === "en" ? undefined : await asset(`locales/${language}.json`).catch(() => undefined);
    return { languages: new TextEncoder().encode(element("languages").textContent ?? ""), catalogue: catalogue && new Uint8Array(catalogue) };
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
    const blob = new Blob(chunks);
    const stillGzipped = chunks[0]?.[0] === 0x1f; // some hosts have the browser unpack it
    const bytes = stillGzipped ? blob.stream().pipeThrough(new DecompressionStream("gzip")) : blob.stream();
    const module = await WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": "application/wasm" } }));
    offline.keep(path, blob);
    return module;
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
      die(event.message || say("it could not start"));
    };
    worker.onmessage = ({ data }) => {
      if (data.locked) navigator.locks.request(lock, () => die(say("the browser ended it")));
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
      trouble(say("The line cannot be drawn: this browser has no WebGL2. Switch on hardware acceleration, or use a current browser. The figures, the controls and “The stage as text” still work."));
    }
    const stage = drawable ? compile("stage.wasm.gz") : Promise.resolve({});
    const [module, preloaded, , ...sources] = await Promise.all([
      compile("app.wasm.gz"),
      preload(),
      stage,
      ...["wasm_exec.js", "worker.js"].map(async (path) => `${await (await get(path)).text()}\n`),
    ]);
    window.coldend = {
      stage,
      frame: { sequence: 0, painted: 0, length: 0, bytes: new Uint8Array() },
      // A worker made from a blob is bound by this page's content security policy.
      spawn: spawner(module, URL.createObjectURL(new Blob(sources, { type: "text/javascript" }))),
      asset,
      preloaded,
      stageFailed: (reason) => trouble(say("The line cannot be drawn ({0}). Reload the page to try again.", reason)),
      ready() {
        element("loading").remove();
        if (drawable) element("stage-frame").setAttribute("src", new URL("stage.html", script.src).href);
        offline.install();
      },
    };
    const go = new Go();
    await go.run(await WebAssembly.instantiate(module, go.importObject));
    trouble(say("Coldend has stopped because of a fault of its own. Reload the page to carry on."));
  }

  /** @param {string} message */
  function refuse(message) {
    document.getElementById("loading")?.remove();
    trouble(message);
  }

  element("loading-label").textContent = say("Loading the line…");
  element("stage-frame").title = say("Picture of the line");
  if (location.protocol === "file:") {
    refuse(say("Coldend cannot start from a file on disk. Run “coldend serve”, or put this folder on a web server."));
  } else if (typeof WebAssembly !== "object") {
    refuse(say("Coldend needs WebAssembly, which this browser lacks or has switched off. Allow it, or use a current browser."));
  } else if (typeof DecompressionStream !== "function") {
    refuse(say("This browser is too old for Coldend: it has no DecompressionStream. Update it."));
  } else {
    start().catch((error) => {
      offline.forget();
      refuse(say("Coldend could not load ({0}). Check the connection, then reload the page.", String(error)));
    });
  }
})();
