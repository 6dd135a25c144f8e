import { run, type Settings, Status } from "./engine.js";

/** The options of `muskv opt`. */
export interface OptimizeOptions {
  /** Names of passes, as an array or separated by commas, or `"all"`, `"paper"` or `"none"`. The default is `"all"`. */
  passes?: string | readonly string[] | undefined;
  /** Also make the rewrites that may change an edge. `"paper"` implies it. */
  loose?: boolean | undefined;
  /** Also remove the small layers that cost CanvasKit more than a curved clip. `"paper"` implies it. */
  eager?: boolean | undefined;
  /** The scales besides 1 at which the picture will be played, such as `devicePixelRatio`, each from 0.1 to 16. */
  scales?: readonly number[] | undefined;
}

/** The bytes are no picture, or it is damaged, of an unknown version or past a limit. */
export class PictureError extends Error {
  override name = "PictureError";
}

/**
 * Makes a Skia picture cheaper to draw. The result is not proved until `muskv check` has checked it.
 *
 * @param picture An `.skp`, as from `SkPicture.serialize()`, or the JSON that `skp_parser` prints.
 * @returns New bytes in the same format, which are never gzipped.
 * @throws A {@link PictureError} for a bad picture, a `RangeError` for an unknown pass or a scale that is out of range,
 * and a `TypeError` for an unknown option or a value of the wrong type.
 */
export async function optimize(
  picture: ArrayBufferView | ArrayBufferLike | Blob,
  options: OptimizeOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const settings = settingsOf(options);
  const outcome = await run(bytesOf(picture instanceof Blob ? await picture.arrayBuffer() : picture), settings);
  if (!("status" in outcome)) return outcome;
  throw new (outcome.status === Status.badPicture ? PictureError : RangeError)(outcome.message);
}

/** Unlike `instanceof`, this also knows a value from another frame, or from a test runner's sandbox. */
function typeName(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

function bytesOf(picture: ArrayBufferView | ArrayBufferLike): Uint8Array {
  if (ArrayBuffer.isView(picture)) return new Uint8Array(picture.buffer, picture.byteOffset, picture.byteLength);
  if (typeName(picture).endsWith("ArrayBuffer")) return new Uint8Array(picture);
  throw new TypeError(`the picture must be a Uint8Array, an ArrayBuffer or a Blob, not ${typeName(picture)}`);
}

function settingsOf(options: OptimizeOptions): Settings {
  const expect = (holds: boolean, message: string) => {
    if (!holds) throw new TypeError(message);
  };
  const isArrayOf = (type: string, value: unknown) => Array.isArray(value) && value.every((it) => typeof it === type);
  expect(typeName(options) === "Object", `the options must be an object, not ${typeName(options)}`);
  const { passes = "all", loose = false, eager = false, scales = [], ...others } = options;
  const [unknown] = Object.keys(others);
  expect(unknown === undefined, `there is no option \`${unknown}\`; the options are passes, loose, eager and scales`);
  const names = typeof passes === "string" ? [passes] : passes;
  expect(isArrayOf("string", names), "`passes` must be a string or an array of strings");
  expect(typeof loose === "boolean", "`loose` must be a boolean");
  expect(typeof eager === "boolean", "`eager` must be a boolean");
  expect(isArrayOf("number", scales), "`scales` must be an array of numbers");
  // A zero would end the C string, and hide the names after it.
  return { passes: ["none", ...names].join().replaceAll("\0", "\\0"), loose, eager, scales: [...scales] };
}
