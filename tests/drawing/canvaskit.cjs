// Draws each picture with CanvasKit, as FOLDER/N.png. Usage: node canvaskit.cjs FOLDER FILE...
const fs = require("node:fs");
const path = require("node:path");

// The default build silently drops shaders and filters as it reads a picture.
require("canvaskit-wasm/full")().then((kit) => {
  const [folder, ...files] = process.argv.slice(2);
  files.forEach((file, number) => {
    const picture = kit.MakePicture(fs.readFileSync(file));
    if (!picture) throw new Error(`CanvasKit does not open ${file}`);
    const [left, top, right, bottom] = picture.cullRect();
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
