// The worker. Its first message is the WebAssembly module in base64, and each later one a request in JSON.
"use strict";
/* global wasm_bindgen */

self.onmessage = (/** @type {MessageEvent<string>} */ first) => {
  const binary = atob(first.data);
  wasm_bindgen.initSync({ module: new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i)) });
  self.onmessage = (/** @type {MessageEvent<string>} */ request) => self.postMessage(wasm_bindgen.respond(request.data));
};
