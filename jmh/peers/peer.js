// Usage: peer.js ANSWER FOLDER BINARY exact|default. Fits the folder's x.bin and y.bin in turns, as Contender.java
// describes. The binary is fastLowess, for a robust fit of one predictor, or fastLoess, for a plain fit of several.
const fs = require("node:fs");
const path = require("node:path");
const readline = require("node:readline");

const [answer, folder, binary, method] = process.argv.slice(2);
const [x, y] = ["x.bin", "y.bin"].map(
  (name) => new Float64Array(Uint8Array.from(fs.readFileSync(path.join(folder, name)).swap64()).buffer),
);
const { Lowess, Loess } = require(binary);
const exact = method === "exact";
const classical = { fraction: 0.3, boundary_policy: "noboundary", parallel: false };
const lowess = Lowess
  ? new Lowess({ ...classical, iterations: 3, scaling_method: "mar", ...(exact && { delta: 0 }) })
  : new Loess({
      ...classical,
      iterations: 0,
      dimensions: x.length / y.length,
      distance_metric: "euclidean",
      surface_mode: exact ? "direct" : "interpolation",
    });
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
