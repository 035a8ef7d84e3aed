// Starts the stage in its frame, from the module that the page compiled. Ebitengine reloads
// this frame when WebGL is lost, and the stage then carries on with the page's next frame.
(async () => {
  // Ebitengine asks for its size on every frame, which makes the browser lay out the whole
  // page there and then. The size changes only with the frame's.
  const measure = () => Object.defineProperties(document.body, {
    clientWidth: { value: innerWidth, configurable: true },
    clientHeight: { value: innerHeight, configurable: true },
  });
  measure();
  addEventListener("resize", measure);

  const go = new Go();
  try {
    await go.run(await WebAssembly.instantiate(await parent.coldend.stage, go.importObject));
    parent.coldend.stageFailed("it stopped");
  } catch (error) {
    parent.coldend.stageFailed(String(error));
  }
})();
