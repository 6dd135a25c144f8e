// Runs in the folder that `scripts/test-packages` fills.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import initCanvasKit from "canvaskit-wasm/full";
import { buildSync } from "esbuild";
import { optimize, PictureError } from "muskv";

const CASES = {
  default: undefined,
  loose: { loose: true },
  eager: { eager: true },
  "loose-eager": { loose: true, eager: true },
  paper: { passes: "paper" },
  "two-passes": { passes: ["fold-opacity", "srcover-layer"] },
  scales: { scales: [1.5, 1.25] },
};
const read = (path) => new Uint8Array(readFileSync(path));
const badge = read("pictures/badge__layer_0.skp");
const optimizedBadge = read("expected/default/badge__layer_0.skp");

test("the first calls may overlap, and their buffers may be reused at once", async () => {
  const reused = badge.slice();
  const calls = Array.from({ length: 100 }, () => optimize(reused));
  reused.fill(0);
  for (const result of await Promise.all(calls)) assert.deepEqual(result, optimizedBadge);
});

for (const [name, options] of Object.entries(CASES)) {
  test(`gives the bytes of muskv opt: ${name}`, async () => {
    for (const file of readdirSync("pictures")) {
      const result = await optimize(read(`pictures/${file}`), options);
      assert.ok(Buffer.compare(result, read(`expected/${name}/${file}`)) === 0, file);
    }
  });
}

test("takes every usual holder of bytes", async () => {
  const padded = Uint8Array.of(1, 2, 3, ...badge, 4);
  const shared = new SharedArrayBuffer(badge.length);
  new Uint8Array(shared).set(badge);
  const holders = [
    Buffer.from(badge),
    badge.buffer,
    shared,
    padded.subarray(3, -1),
    new DataView(padded.buffer, 3, badge.length),
    new Blob([badge]),
    runInNewContext("Uint8Array.from(badge).buffer", { badge }),
    gzipSync(badge),
  ];
  for (const holder of holders) assert.deepEqual(await optimize(holder), optimizedBadge);
});

test("an empty list of passes runs none", async () => {
  const result = await optimize(badge, { passes: [] });
  assert.deepEqual(result, await optimize(badge, { passes: "none" }));
  assert.notDeepEqual(result, optimizedBadge);
});

test("rejects bad arguments with their cause", async () => {
  const calls = [
    [[new Uint8Array()], "PictureError", /is empty/],
    [[badge.subarray(0, 100)], "PictureError", /truncated/],
    [[Buffer.from("<html>")], "PictureError", /HTML/],
    [["a.skp"], "TypeError", /not String/],
    [[], "TypeError", /not Undefined/],
    [[badge, null], "TypeError", /not Null/],
    [[badge, { lose: true }], "TypeError", /no option `lose`/],
    [[badge, { loose: "false" }], "TypeError", /`loose` must/],
    [[badge, { eager: 1 }], "TypeError", /`eager` must/],
    [[badge, { passes: [1] }], "TypeError", /`passes` must/],
    [[badge, { scales: 2 }], "TypeError", /`scales` must/],
    [[badge, { passes: "fast" }], "RangeError", /no pass `fast`/],
    [[badge, { passes: "all\0fast" }], "RangeError", /no pass `all/],
    [[badge, { scales: [Number.NaN] }], "RangeError", /the scale NaN/],
  ];
  for (const [values, name, message] of calls) await assert.rejects(optimize(...values), { name, message });
  assert.deepEqual(await optimize(badge), optimizedBadge);
});

test("damage anywhere gives a result or a PictureError", async () => {
  for (let index = 0; index < badge.length; index++) {
    await optimize(badge.with(index, ~badge[index])).catch((error) => assert.ok(error instanceof PictureError, error));
    await assert.rejects(optimize(badge.subarray(0, index)), PictureError);
  }
  assert.deepEqual(await optimize(badge), optimizedBadge);
});

test("in 16 MiB of memory nothing leaks, and running out spoils only that call", () => {
  const script = `
    import assert from "node:assert/strict";
    import { readFileSync } from "node:fs";
    import { optimize } from "muskv";
    const dump = readFileSync("pictures/src.json");
    const expected = await optimize(dump);
    for (const size of [10 << 20, 20 << 20]) await assert.rejects(optimize(Buffer.alloc(size)), /ran out of memory/);
    const large = Buffer.from(dump.toString().replace(/}\\s*$/, ',"note":"' + "x".repeat(1 << 19) + '"}'));
    for (let call = 0; call < 100; call++) assert.ok((await optimize(large)).length > 1 << 19);
    assert.deepEqual(await optimize(dump), expected);`;
  execFileSync(process.execPath, ["--wasm-max-mem-pages=256", "--input-type=module", "--eval", script]);
});

test("loads by require, and from a bundle", async () => {
  assert.deepEqual(await createRequire(import.meta.url)("muskv").optimize(badge), optimizedBadge);
  const stdin = { contents: 'export { optimize } from "muskv";', resolveDir: "." };
  buildSync({ stdin, bundle: true, minify: true, platform: "browser", format: "cjs", outfile: "bundle/muskv.cjs" });
  const bundle = createRequire(`${process.cwd()}/`)("./bundle/muskv.cjs");
  assert.deepEqual(await bundle.optimize(badge), optimizedBadge);
});

test("CanvasKit records a picture, and draws the result the same", async () => {
  const kit = await initCanvasKit();
  const recorder = new kit.PictureRecorder();
  const canvas = recorder.beginRecording(kit.LTRBRect(0, 0, 64, 64));
  const paint = new kit.Paint();
  canvas.saveLayer();
  canvas.drawRect(kit.LTRBRect(4, 4, 40, 40), paint);
  paint.setColor(kit.RED);
  canvas.drawCircle(40, 40, 16, paint);
  canvas.restore();
  const before = recorder.finishRecordingAsPicture().serialize();
  const after = await optimize(before);
  assert.notDeepEqual(after, await optimize(before, { passes: "none" }));

  const [first, second] = [before, after].map((bytes) => {
    const surface = kit.MakeSurface(64, 64);
    surface.getCanvas().drawPicture(kit.MakePicture(bytes));
    return surface.getCanvas().readPixels(0, 0, { ...surface.imageInfo(), colorSpace: kit.ColorSpace.SRGB });
  });
  assert.ok(first.includes(255));
  assert.deepEqual(second, first);
});
