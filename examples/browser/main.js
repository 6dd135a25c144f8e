/** @import { CanvasKit, SkPicture } from "canvaskit-wasm" */
import { optimize } from "muskv";

const MAX_PIXELS = 1 << 26;
const MIN_ROUNDS = 3;
const BUDGET_MS = 400;
/** A browser's clock is coarse, so a quick drawing is repeated for this long. */
const SAMPLE_MS = 5;

/** @type {Promise<CanvasKit>} */
const canvasKit = Reflect.get(window, "CanvasKitInit")();
const form = document.forms[0];
const status = /** @type {HTMLElement} */ (document.getElementById("status"));
const figures = /** @type {HTMLElement} */ (document.getElementById("pictures"));
const captions = figures.querySelectorAll("figcaption");
const canvases = figures.querySelectorAll("canvas");

/** @param {number[]} values */
const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/**
 * Shows each picture on its canvas, and returns the milliseconds that one drawing of each takes.
 * @param {CanvasKit} kit
 * @param {SkPicture[]} pictures
 */
function draw(kit, pictures) {
  const [left, top, right, bottom] = pictures[0].cullRect();
  const [width, height] = [Math.ceil(right) - Math.floor(left), Math.ceil(bottom) - Math.floor(top)];
  const surface = width * height > 0 && width * height <= MAX_PIXELS && kit.MakeSurface(width, height);
  if (!surface) throw new Error(`this page cannot draw ${width} × ${height} pixels`);
  const canvas = surface.getCanvas();
  canvas.translate(-Math.floor(left), -Math.floor(top));
  try {
    pictures.forEach((picture, side) => {
      canvas.clear(kit.TRANSPARENT);
      canvas.drawPicture(picture);
      const format = { colorType: kit.ColorType.RGBA_8888, alphaType: kit.AlphaType.Unpremul };
      const image = new ImageData(width, height);
      image.data.set(canvas.readPixels(0, 0, { width, height, colorSpace: kit.ColorSpace.SRGB, ...format }) ?? []);
      Object.assign(canvases[side], { width, height }).getContext("2d")?.putImageData(image, 0, 0);
    });
    const time = (/** @type {SkPicture} */ picture) => {
      const start = performance.now();
      let drawings = 0;
      for (; drawings === 0 || performance.now() < start + SAMPLE_MS; drawings++) canvas.drawPicture(picture);
      return (performance.now() - start) / drawings;
    };
    /** @type {number[][]} */
    const rounds = [];
    for (const end = performance.now() + BUDGET_MS; rounds.length < MIN_ROUNDS || performance.now() < end; ) {
      rounds.push(pictures.map(time));
    }
    return pictures.map((_, side) => median(rounds.map((round) => round[side])));
  } finally {
    surface.dispose();
  }
}

/** @param {File} file */
async function compare(file) {
  const options = { loose: form.loose.checked, eager: form.eager.checked };
  const before = new Uint8Array(await file.arrayBuffer());
  const after = await optimize(before, options);
  const kit = await canvasKit;
  const pictures = [before, after].map((bytes) => kit.MakePicture(bytes)).filter((picture) => picture !== null);
  try {
    if (pictures.length < 2) throw new Error("CanvasKit does not open it");
    const [beforeMs, afterMs] = draw(kit, pictures);
    captions[0].textContent = `Before: ${beforeMs.toFixed(2)} ms`;
    captions[1].textContent = `After: ${afterMs.toFixed(2)} ms`;
    return `${file.name} draws ${(beforeMs / afterMs).toFixed(2)} times as fast.`;
  } finally {
    for (const picture of pictures) picture.delete();
  }
}

async function update() {
  /** @type {File | undefined} */
  const file = form.file.files[0];
  if (!file) return;
  Object.assign(status, { className: "", textContent: `Drawing ${file.name}…` });
  try {
    status.textContent = await compare(file);
    figures.hidden = false;
  } catch (error) {
    const cause = error instanceof Error ? error.message : error;
    Object.assign(status, { className: "error", textContent: `${file.name}: ${cause}` });
    figures.hidden = true;
  }
}

/** One at a time, so that the last choice is the one that stays on the page. */
let queue = Promise.resolve();
form.addEventListener("change", () => {
  queue = queue.then(update);
});
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  if (!event.dataTransfer?.files.length) return;
  form.file.files = event.dataTransfer.files;
  form.dispatchEvent(new Event("change"));
});
