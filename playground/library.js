// Runs bridge.wasm, in the page and in its worker.
"use strict";

/** Returns a function from a request to its answer. If it throws, it must not be called again. */
async function startLibrary(bytes) {
  // The library reads no file and has no environment. Any other call to the system is its abort.
  const BAD_DESCRIPTOR = 8;
  const answers = { fd_prestat_get: BAD_DESCRIPTOR, environ_sizes_get: 0, environ_get: 0 };
  const system = new Proxy({}, {
    get: (_, name) => () => {
      if (name in answers) return answers[name];
      throw new Error(`the library called ${name}`);
    },
  });
  const { exports } =
    (await WebAssembly.instantiate(bytes, { wasi_snapshot_preview1: system })).instance;
  exports._initialize();

  const memoryFrom = (address) => new Uint8Array(exports.memory.buffer, address >>> 0);
  // Half of a surrogate pair has no UTF-8.
  const wellFormed = (_, value) =>
    typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
  return (request) => {
    const json = new TextEncoder().encode(JSON.stringify(request, wellFormed));
    memoryFrom(exports.request_buffer(json.length)).set(json);
    const answer = memoryFrom(exports.answer_request());
    return JSON.parse(new TextDecoder().decode(answer.subarray(0, answer.indexOf(0))));
  };
}

if (typeof document === "undefined") {
  onmessage = async ({ data: { bytes, request } }) => {
    try {
      postMessage((await startLibrary(bytes))(request));
    } catch (error) {
      postMessage({ fault: `the library stopped (${error.message})` });
    }
  };
}
