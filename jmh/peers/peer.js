// Usage: peer.js ANSWER FOLDER BINARY exact|default. Fits the folder's x.bin and y.bin with fastLowess, in turns as
// Contender.java describes.
const fs = require("node:fs");
const path = require("node:path");
const readline = require("node:readline");

const [answer, folder, binary, method] = process.argv.slice(2);
const [x, y] = ["x.bin", "y.bin"].map(
  (name) => new Float64Array(Uint8Array.from(fs.readFileSync(path.join(folder, name)).swap64()).buffer),
);
const options = { fraction: 0.3, iterations: 3, boundary_policy: "noboundary", scaling_method: "mar", parallel: false };
const lowess = new (require(binary).Lowess)(method === "exact" ? { ...options, delta: 0 } : options);

let fitted;
console.log(String(process.pid));
readline
  .createInterface({ input: process.stdin })
  .on("line", (seconds) => {
    const start = performance.now();
    let calls = 0;
    let elapsed;
    do {
      fitted = lowess.fit(x, y).y;
      calls++;
      elapsed = performance.now() - start;
    } while (elapsed < 1000 * Number(seconds));
    console.log(String(elapsed / calls));
  })
  .on("close", () => fs.writeFileSync(answer, Buffer.from(Float64Array.from(fitted).buffer).swap64()));
