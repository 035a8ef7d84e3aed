// Starts the stage in its frame, from the module that the page compiled. Ebitengine reloads
// this frame when WebGL is lost, and the stage then carries on with the page's next frame.
(async () => {
  const go = new Go();
  try {
    await go.run(await WebAssembly.instantiate(await parent.coldend.stage, go.importObject));
    parent.coldend.stageFailed("it stopped");
  } catch (error) {
    parent.coldend.stageFailed(String(error));
  }
})();
