// Drives the example page in Chromium. Runs in the folder that `scripts/test-packages` fills.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };
const server = createServer(async (request, response) => {
  const path = `.${new URL(request.url, "http://localhost").pathname}`;
  const body = await readFile(path).catch(() => undefined);
  response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" });
  response.end(body);
}).listen(0, "127.0.0.1");
await once(server, "listening");
const browser = await chromium.launch({ executablePath: execSync("command -v chromium").toString().trim() });
after(async () => {
  await browser.close();
  server.close();
});
const page = await browser.newPage();
await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);

async function drop(name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...bytes]],
  );
  await page.dispatchEvent("h1", "drop", { dataTransfer });
}

test("a file that is no picture gets its cause, and its name stays text", async () => {
  await drop("<b>page.skp", Buffer.from("<html>"));
  assert.match(await page.textContent("#status.error"), /^<b>page\.skp: .*HTML/);
  assert.ok(await page.isHidden("#pictures"));
});

test("a dropped picture is shown before and after, with both times", async () => {
  await drop("cards.skp", readFileSync("pictures/cards__layer_0.skp"));
  await page.getByText(/^cards\.skp draws [\d.]+ times as fast\.$/).waitFor();
  assert.match(await page.innerText("#before"), /^Before: [\d.]+ ms/);
  assert.match(await page.innerText("#after"), /^After: [\d.]+ ms/);
  const { colors, error } = await page.$$eval("canvas", (canvases) => {
    const [before, after] = canvases.map((it) => it.getContext("2d").getImageData(0, 0, it.width, it.height).data);
    const error = before.reduce((most, value, index) => Math.max(most, Math.abs(value - after[index])), 0);
    return { colors: new Set(new Uint32Array(after.buffer)).size, error };
  });
  assert.ok(colors > 10 && error <= 16, `${colors} colours, and an error of ${error}`);
});

test("the browser gives the bytes of muskv opt", async () => {
  const result = await page.evaluate(async () => {
    const { optimize } = await import("muskv");
    const response = await fetch("pictures/badge__layer_0.skp");
    return [...(await optimize(await response.blob(), { loose: true }))];
  });
  assert.deepEqual(Buffer.from(result), readFileSync("expected/loose/badge__layer_0.skp"));
});
