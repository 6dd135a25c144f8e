// Has CanvasKit load each picture and save it again, as FOLDER/N/opt1.skp. Usage: node resave.cjs FOLDER FILE...
const fs = require("node:fs");

require("canvaskit-wasm/full")().then((kit) => {
  const [folder, ...files] = process.argv.slice(2);
  files.forEach((file, number) => {
    const picture = kit.MakePicture(fs.readFileSync(file));
    fs.writeFileSync(`${folder}/${number}/opt1.skp`, picture.serialize());
    picture.delete();
  });
});
