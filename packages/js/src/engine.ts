// Calls `muskv_optimize` in the WebAssembly module.
import { base64 } from "./wasm.js";

export interface Settings {
  passes: string;
  loose: boolean;
  eager: boolean;
  scales: readonly number[];
}

/** `muskv_status` */
export const Status = { ok: 0, badPicture: 1, badArgument: 2 };

type Outcome = Uint8Array<ArrayBuffer> | { status: number; message: string };

interface Exports {
  memory: WebAssembly.Memory;
  muskv_arguments(size: number): number;
  muskv_optimize(data: number, size: number, options: number, result: number): number;
  muskv_result_free(result: number): void;
}

/** A module's memory never shrinks, so an instance that has grown past this is dropped. */
const KEPT_BYTES = 128 << 20;

let compiling: Promise<WebAssembly.Module> | undefined;
let compiled: WebAssembly.Module | undefined;
let idle: Exports | undefined;

export async function run(bytes: Uint8Array, settings: Settings): Promise<Outcome> {
  if (!compiled) {
    // The caller may reuse its buffer while this waits.
    bytes = bytes.slice();
    compiling ??= WebAssembly.compile(decode(base64));
    compiled = await compiling;
  }
  const instance = idle ?? (new WebAssembly.Instance(compiled).exports as unknown as Exports);
  // A trap leaves the instance in no known state, so it is kept only after a return.
  idle = undefined;
  try {
    const outcome = call(instance, bytes, settings);
    if (instance.memory.buffer.byteLength <= KEPT_BYTES) idle = instance;
    return outcome;
  } catch (cause) {
    throw new Error(`muskv ran out of memory, or has a bug (${cause})`, { cause });
  }
}

function decode(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

function call(instance: Exports, bytes: Uint8Array, { passes, loose, eager, scales }: Settings): Outcome {
  const names = new TextEncoder().encode(`${passes}\0`);
  // In this order: `muskv_options` and `muskv_result` of 16 bytes each, the scales, the names and the picture.
  const optionsAt = instance.muskv_arguments(32 + 4 * scales.length + names.length + bytes.length) >>> 0;
  const [resultAt, scalesAt] = [optionsAt + 16, optionsAt + 32];
  const namesAt = scalesAt + 4 * scales.length;
  const bytesAt = namesAt + names.length;
  const before = instance.memory.buffer;
  new Uint32Array(before, optionsAt).set([namesAt, Number(loose) | (Number(eager) << 8), scalesAt, scales.length]);
  new Float32Array(before, scalesAt).set(scales);
  new Uint8Array(before, namesAt).set(names);
  new Uint8Array(before, bytesAt).set(bytes);

  const status = instance.muskv_optimize(bytesAt, bytes.length, optionsAt, resultAt);

  const after = new Uint8Array(instance.memory.buffer);
  const [data, size, error] = new Uint32Array(after.buffer, resultAt, 3);
  const outcome =
    status === Status.ok
      ? after.slice(data, data + size)
      : { status, message: new TextDecoder().decode(after.subarray(error, after.indexOf(0, error))) };
  instance.muskv_result_free(resultAt);
  return outcome;
}
