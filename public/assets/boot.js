// Shows a still of the line, loads the page's program and starts it, or says why it cannot. All else is in Go.
(() => {
  const element = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
  const { say, language } = window.coldendPrefs;
  const { coldendFiles: files, coldendOffline: offline, coldendStage: stage } = window;
  const asset = async (/** @type {string} */ name) => (await files.unpack(name)).arrayBuffer();

  /** The last thing that a content security policy refused, as a host would allow it. */
  let forbidden = "";
  addEventListener("securitypolicyviolation", ({ effectiveDirective: directive, blockedURI }) => {
    if (blockedURI.endsWith("eval")) forbidden = "script-src 'wasm-unsafe-eval'";
    else if (/^(connect|worker|child|script)-src/.test(directive)) forbidden = `${directive} 'self'`;
    else if (directive.includes("trusted-types")) forbidden = `Worker (${directive})`;
  });

  /** @param {string} message */
  function trouble(message) {
    element("trouble").textContent = message;
    element("trouble").hidden = false;
  }

  /** @param {string} message */
  function refuse(message) {
    document.getElementById("loading")?.remove();
    trouble(message);
  }

  const blamePolicy = (/** @type {string} */ needed) =>
    say("This site's Content-Security-Policy header does not allow {0}, which Coldend needs. Ask whoever runs the site to allow it.", needed);

  /** @param {Error} error */
  async function explain(error) {
    await new Promise((resolve) => setTimeout(resolve, 100)); // a policy's report follows the failure
    if (origin === "null" && !files.single) {
      return say("Coldend cannot read its files. Add allow-same-origin to the frame's sandbox, or to the one in this site's Content-Security-Policy header.");
    }
    if (forbidden) return blamePolicy(forbidden);
    if (error.name === "NotServed") {
      return say("This site does not serve one of Coldend's files ({0}). Ask whoever runs it to upload it and allow its type.", error.message);
    }
    return say("Coldend could not load ({0}). Check the connection, then reload the page.", String(error));
  }

  /** The build drew the opening line at a few sizes. This shows the one that is most like the stage to come. */
  async function showStill() {
    const canvas = /** @type {HTMLCanvasElement} */ (element("still"));
    const room = canvas.clientWidth;
    const [[width, height]] = [...files.site.stills].sort(([a], [b]) => Math.abs(Math.log(a / room)) - Math.abs(Math.log(b / room)));
    canvas.style.aspectRatio = `${width} / ${height}`;
    const shapes = new Uint8Array(await asset(`stills/${language}-${width}`));
    window.coldendCanvas(canvas, shapes, width, height, (devicePixelRatio * room) / width);
  }

  /** Without its catalogue the page starts in English. */
  async function preload() {
    const catalogue = language === "en" ? undefined : await asset(`locales/${language}.json`).catch(() => undefined);
    return { languages: new TextEncoder().encode(element("languages").textContent ?? ""), catalogue: catalogue && new Uint8Array(catalogue) };
  }

  async function start() {
    showStill().catch(() => {}); // whatever stops it is told when it stops the program
    let loadedBytes = 0;
    const compiled = WebAssembly.compileStreaming(files.unpack("app.wasm", (bytes) => {
      loadedBytes += bytes;
      element("loaded")?.setAttribute("value", String(loadedBytes / files.site.programBytes));
    }));
    const [module, spawn, preloaded] = await Promise.all([compiled, window.coldendWorkers(compiled), preload()]);
    window.coldend = {
      ...stage, spawn, asset, preloaded, siteFiles: files.all,
      ready() {
        element("loading").remove();
        // What the line can run without waits until it does.
        setTimeout(() => stage.improve().then(offline.install), 500);
      },
    };
    const go = goRuntime(window);
    await go.run(await WebAssembly.instantiate(module, go.importObject));
    trouble(say("Coldend has stopped because of a fault of its own. Reload the page to carry on."));
  }

  /** The single file has no other beside it to link to. @param {MouseEvent} event */
  async function downloadLicences(event) {
    if (!(event.target instanceof Element && event.target.matches('a[href="licences.txt"]'))) return;
    event.preventDefault();
    const href = URL.createObjectURL(await (await files.get("licences.txt")).blob());
    Object.assign(document.createElement("a"), { href, download: "licences.txt" }).click();
  }

  const tooOld = say("This browser is too old for Coldend, which needs Chrome or Edge 109, Firefox 115, Safari 16.4 or later.");
  element("loading-label").textContent = say("Loading the line…");
  if (files.single) addEventListener("click", downloadLicences);
  if (location.protocol === "file:" && !files.single) {
    refuse(say("This page needs a web server. From a disk or a memory stick, open the single file coldend.html instead."));
  } else if (typeof DecompressionStream !== "function" || !("roundRect" in CanvasRenderingContext2D.prototype)) {
    refuse(tooOld);
  } else if (typeof WebAssembly !== "object") {
    refuse(say("Coldend needs WebAssembly, which this browser lacks or has switched off. Allow it, or use a current browser."));
  } else {
    // It runs in these two cases, but not as it should look.
    if (!CSS.supports("(height: 1svh) and (container-type: size)")) trouble(tooOld);
    if (!getComputedStyle(document.body).getPropertyValue("--ink")) trouble(blamePolicy("style-src 'self'"));
    start().catch(async (error) => {
      offline.forget();
      refuse(await explain(error));
    });
  }
})();
