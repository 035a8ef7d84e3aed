// Shows the page's frames: on a 2D canvas at first, and with Ebitengine wherever that can run.
window.coldendStage = (() => {
  const holder = /** @type {HTMLElement} */ (document.getElementById("stage-frame"));
  const canvas = /** @type {HTMLCanvasElement} */ (holder.firstElementChild);
  const frame = { sequence: 0, painted: 0, length: 0, bytes: new Uint8Array() };
  const behind = () => frame.painted !== frame.sequence;
  let [width, height, stalled, startsLeft] = [0, 0, false, 4];
  /** Has Ebitengine paint the latest frame. */
  let step = () => {};

  function paintCanvas() {
    if (holder.dataset.painter !== "canvas" || width === 0) return;
    window.coldendCanvas(canvas, frame.bytes.subarray(0, frame.length), width, height, devicePixelRatio);
  }

  /** @param {"canvas" | "ebitengine"} painter */
  function handTo(painter) {
    if (holder.dataset.painter === painter) return;
    holder.dataset.painter = painter;
    stalled = true;
    paintCanvas();
  }

  function hasWebGL2() {
    const context = document.createElement("canvas").getContext("webgl2");
    context?.getExtension("WEBGL_lose_context")?.loseContext();
    return Boolean(context);
  }

  /** Ebitengine asks for frames for ever, and has a timer. It gets both only while it is behind the page.
   * This returns the setTimeout for its runtime.
   * @param {Window} view */
  function pace(view) {
    /** @type {FrameRequestCallback | undefined} */
    let waiting;
    step = () => {
      const callback = behind() ? waiting : undefined;
      if (callback) waiting = undefined;
      callback?.(performance.now());
    };
    view.requestAnimationFrame = (callback) => {
      waiting = callback;
      if (behind()) requestAnimationFrame(() => step());
      else handTo("ebitengine");
      return 0;
    };
    return (/** @type {() => void} */ callback, /** @type {number} */ delay) => view.setTimeout(() => (behind() || !waiting) && callback(), delay);
  }

  /** Ebitengine takes over a document, so it gets an empty frame. That loads nothing, so no header can forbid it.
   * @param {WebAssembly.Module} module */
  async function runEbitengine(module) {
    const element = Object.assign(document.createElement("iframe"), { title: window.coldendPrefs.say("Picture of the line"), tabIndex: -1 });
    try {
      await new Promise((resolve) => holder.append(Object.assign(element, { onload: resolve })));
      const view = /** @type {Window} */ (element.contentWindow);
      // It asks for its size on every frame, which would make the browser lay out the whole page there and then.
      const measure = () => Object.defineProperties(view.document.body, {
        clientWidth: { value: view.innerWidth, configurable: true },
        clientHeight: { value: view.innerHeight, configurable: true },
      });
      measure();
      view.addEventListener("resize", measure);
      // A Permissions-Policy can make the real one throw.
      view.navigator.getGamepads = () => [];
      const lost = new Promise((resolve) => view.addEventListener("webglcontextlost", (event) => resolve(event.stopPropagation()), true));
      const go = goRuntime(view, pace(view));
      const instance = await WebAssembly.instantiate(module, go.importObject);
      stalled = true;
      await Promise.race([go.run(instance), lost]);
    } finally {
      [step, frame.painted] = [() => {}, 0];
      element.remove();
      handTo("canvas");
    }
  }

  async function startEbitengine() {
    // In a sandbox without an origin, the page could not reach into a frame.
    if ((origin === "null" && !window.coldendFiles.single) || !hasWebGL2()) return;
    stalled = true;
    const module = await WebAssembly.compileStreaming(window.coldendFiles.unpack("stage.wasm"));
    const run = async () => {
      while (startsLeft-- > 0) await runEbitengine(module);
    };
    // It waits for the first screen that has a stage.
    step = () => {
      step = () => {};
      run().catch(console.warn);
    };
    if (width > 0) step();
  }

  handTo("canvas");
  addEventListener("resize", paintCanvas); // the screen's density may have changed
  return {
    frame,
    show(newWidth, newHeight) {
      [width, height] = [newWidth, newHeight];
      frame.sequence++;
      step();
      paintCanvas();
    },
    takeStall() {
      const was = stalled;
      stalled = false;
      return was;
    },
    improve: () => startEbitengine().catch(console.warn),
  };
})();
