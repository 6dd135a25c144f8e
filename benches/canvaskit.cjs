// Times each .skp of one folder against the file of the same name in another, in CanvasKit.
// Usage: scripts/with-canvaskit node benches/canvaskit.cjs BEFORE AFTER
const fs = require("node:fs");
const path = require("node:path");

const MIN_ROUNDS = 5;
const BUDGET_MS = 300;

const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/** The median over the rounds of before ÷ after. */
function speedup(kit, files) {
  const pictures = files.map((file) => kit.MakePicture(fs.readFileSync(file)));
  if (pictures.includes(null)) throw new Error(`CanvasKit does not open ${files.join(" or ")}`);
  const [left, top, right, bottom] = pictures[0].cullRect();
  const surface = kit.MakeSurface(Math.ceil(right - left), Math.ceil(bottom - top));
  const canvas = surface.getCanvas();
  canvas.translate(-left, -top);
  const time = (picture) => {
    const start = performance.now();
    canvas.drawPicture(picture);
    return performance.now() - start;
  };
  pictures.forEach(time);
  const [ratios, end] = [[], performance.now() + BUDGET_MS];
  while (ratios.length < MIN_ROUNDS || performance.now() < end) {
    ratios.push(time(pictures[0]) / time(pictures[1]));
  }
  for (const picture of pictures) picture.delete();
  surface.dispose();
  return median(ratios);
}

// The default build silently drops shaders and filters as it reads a picture.
require("canvaskit-wasm/full")().then((kit) => {
  const folders = process.argv.slice(2);
  const names = fs.readdirSync(folders[0]).filter((name) => name.endsWith(".skp"));
  let logSum = 0;
  for (const name of names) {
    const ratio = speedup(
      kit,
      folders.map((folder) => path.join(folder, name)),
    );
    console.log(`${ratio.toFixed(2)}×  ${name}`);
    logSum += Math.log(ratio);
  }
  console.log(`${Math.exp(logSum / names.length).toFixed(2)}×  geometric mean of ${names.length}`);
});
