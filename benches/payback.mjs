// Says after how many drawings in CanvasKit optimizing has paid for itself.
// The cost is `optimize` plus loading its result. Usage: node benches/payback.mjs [--loose] [--eager] FILE.skp...
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import initCanvasKit from "canvaskit-wasm/full";
import { optimize } from "muskv";

const MIN_ROUNDS = 7;
const BUDGET_MS = 300;
/** A smaller saving than this share of a drawing cannot be told from noise. */
const LEAST_SAVING = 0.02;

const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

function timed(work) {
  const start = performance.now();
  return [work(), performance.now() - start];
}

/** Each is a share of one drawing of the original, and the median over the rounds. */
async function measure(kit, path, options) {
  const skp = readFileSync(path);
  const [before, after] = [skp, await optimize(skp, options)].map((bytes) => kit.MakePicture(bytes));
  if (!before || !after) throw new Error(`CanvasKit does not open ${path}`);
  const [left, top, right, bottom] = before.cullRect();
  const surface = kit.MakeSurface(Math.ceil(right - left), Math.ceil(bottom - top));
  const canvas = surface.getCanvas();
  canvas.translate(-left, -top);
  const draw = (picture) => {
    canvas.clear(kit.TRANSPARENT);
    return timed(() => canvas.drawPicture(picture))[1];
  };
  // This fills Skia's caches of images and glyphs.
  [before, after].forEach(draw);

  const [rounds, end] = [[], performance.now() + BUDGET_MS];
  while (rounds.length < MIN_ROUNDS || performance.now() < end) {
    const start = performance.now();
    const bytes = await optimize(skp, options);
    const optimizeMs = performance.now() - start;
    const [loaded, loadMs] = timed(() => kit.MakePicture(bytes));
    loaded.delete();
    // The first drawing after other work is slower, so it does not count.
    const [, beforeMs, afterMs] = [after, before, after].map(draw);
    rounds.push([optimizeMs / beforeMs, loadMs / beforeMs, 1 - afterMs / beforeMs]);
  }
  before.delete();
  after.delete();
  surface.dispose();
  return [0, 1, 2].map((column) => median(rounds.map((round) => round[column])));
}

const flags = { loose: { type: "boolean" }, eager: { type: "boolean" } };
const { values: options, positionals: paths } = parseArgs({ options: flags, allowPositionals: true });
if (paths.length === 0) throw new Error("usage: node benches/payback.mjs [--loose] [--eager] FILE.skp...");

const start = performance.now();
await optimize(readFileSync(paths[0]), options);
console.log(`The first call, which compiles the module, took ${(performance.now() - start).toFixed(0)} ms`);

// The default build silently drops shaders and filters as it reads a picture.
const kit = await initCanvasKit();
const paybacks = [];
console.log("optimize     load    saved  drawings  (shares of one drawing of the original)");
for (const path of paths) {
  const shares = await measure(kit, path, options);
  const [optimizing, loading, saving] = shares;
  const payback = saving >= LEAST_SAVING ? (optimizing + loading) / saving : undefined;
  if (payback !== undefined) paybacks.push(payback);
  const percents = shares.map((share) => `${(100 * share).toFixed(1).padStart(7)}%`).join(" ");
  console.log(`${percents} ${(payback?.toFixed(2) ?? "never").padStart(9)}  ${path}`);
}
console.log(`${paybacks.length} of ${paths.length} pictures draw at least 2% faster`);
if (paybacks.length > 0) {
  const [middle, most] = [median(paybacks), Math.max(...paybacks)].map((drawings) => drawings.toFixed(2));
  console.log(`They pay back after ${middle} drawings (median), and ${most} at most`);
}
