// Draws each picture with CanvasKit, as FOLDER/N.png. Usage: node canvaskit.cjs FOLDER FILE...
const fs = require("node:fs");
const path = require("node:path");

// The default build silently drops shaders and filters as it reads a picture.
require("canvaskit-wasm/full")().then((kit) => {
  const [folder, ...files] = process.argv.slice(2);
  files.forEach((file, number) => {
    const bytes = fs.readFileSync(file);
    // From the header, because Skia forgets the size of a picture that has no commands.
    const [left, top, right, bottom] = [12, 16, 20, 24].map((at) => bytes.readFloatLE(at));
    const picture = kit.MakePicture(bytes);
    if (!picture) throw new Error(`CanvasKit does not open ${file}`);
    const [x, y] = [Math.floor(left), Math.floor(top)];
    const surface = kit.MakeSurface(Math.ceil(right) - x, Math.ceil(bottom) - y);
    const canvas = surface.getCanvas();
    canvas.clear(kit.TRANSPARENT);
    canvas.translate(-x, -y);
    canvas.drawPicture(picture);
    const image = surface.makeImageSnapshot();
    fs.writeFileSync(path.join(folder, `${number}.png`), image.encodeToBytes());
    image.delete();
    picture.delete();
    surface.dispose();
  });
});
