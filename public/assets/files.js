// Reads the site's own files: from the host, or from the page itself where that is the single file.
window.coldendFiles = (() => {
  /** @type {SiteContents} */
  const site = JSON.parse(document.getElementById("site")?.textContent ?? "");
  const inside = new Map([...document.querySelectorAll("script[data-file]")].map((e) => [e.getAttribute("data-file"), e]));

  /** @param {string} base64 */
  function decode(base64) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
  }

  /** @type {Files["get"]} */
  async function get(path) {
    if (inside.has(path)) return new Response(decode(inside.get(path)?.textContent ?? ""));
    const response = await fetch(path);
    // Some hosts answer for a missing file with a page of their own.
    const standIn = response.headers.get("Content-Type")?.startsWith("text/html") && !path.endsWith(".html");
    if (!response.ok || standIn) throw Object.assign(new Error(`${path}: ${response.ok ? 404 : response.status}`), { name: "NotServed" });
    return response;
  }

  /** @type {Files["unpack"]} */
  async function unpack(name, progress = () => {}) {
    const path = `${site.version}/${name}.gz`;
    const response = await get(path);
    const reader = /** @type {ReadableStream<Uint8Array<ArrayBuffer>>} */ (response.body).getReader();
    /** @type {Uint8Array<ArrayBuffer>[]} */
    const chunks = [];
    let chunk = await reader.read();
    const stillGzipped = chunk.value?.[0] === 0x1f; // some hosts have the browser unpack it
    const stream = new ReadableStream({
      async pull(controller) {
        if (chunk.done) return controller.close();
        chunks.push(chunk.value);
        progress(chunk.value.length);
        controller.enqueue(chunk.value);
        chunk = await reader.read();
      },
    });
    // Only a file that has unpacked to its end is fit to be stored.
    const keep = new TransformStream({ flush: () => window.coldendOffline.keep(path, new Blob(chunks)) });
    const unpacked = (stillGzipped ? stream.pipeThrough(new DecompressionStream("gzip")) : stream).pipeThrough(keep);
    // The type lets a program be compiled while it is still arriving.
    return new Response(unpacked, { headers: { "Content-Type": "application/wasm" } });
  }

  async function all() {
    const read = async (/** @type {string} */ path) => [path, new Uint8Array(await (await get(path)).arrayBuffer())];
    const optional = (/** @type {string} */ path) => read(path).catch(() => []);
    const files = await Promise.all([...site.needed.map(read), ...site.optional.map(optional)]);
    return Object.fromEntries(files.filter((file) => file.length > 0));
  }

  return { site, single: inside.size > 0, get, unpack, all };
})();
