// The worker. Its first message is the gzipped WebAssembly module in base64, and each later one a request.
"use strict";
/* global wasm_bindgen */

/** @param {string} base64 */
async function instantiate(base64) {
  const binary = atob(base64);
  const packed = new Blob([new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i))]);
  const unpacked = new Response(packed.stream().pipeThrough(new DecompressionStream("gzip")));
  wasm_bindgen.initSync({ module: await unpacked.arrayBuffer() });
}

self.onmessage = (/** @type {MessageEvent<string>} */ first) => {
  const ready = instantiate(first.data);
  // A rejected promise would not reach the page's error handler by itself.
  self.onmessage = (/** @type {MessageEvent<string>} */ request) =>
    ready.then(() => self.postMessage(wasm_bindgen.respond(request.data))).catch(reportError);
};
