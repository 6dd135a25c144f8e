/**
 * The WebAssembly module in Base64, which `scripts/package` writes as `wasm.js`. A file of its own would need one
 * loader for Node.js, another for the browser, and a setting in some bundlers.
 */
export declare const base64: string;
