// Prints how long the npm package takes to plan the default city, against the command line on one thread.
// usage: node webassembly.mjs CARDO PACKAGE_FOLDER
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

const [cardo, folder] = process.argv.slice(2);
const { generate, version } = await import(pathToFileURL(resolve(folder, "dist/index.js")));
await version();

const [native, web] = [[], []];
for (let run = 0; run < 15; ++run) {
  const flags = `"${cardo}" generate --threads 1 --stats /dev/stdout 2> /dev/null | cat`;
  native.push(JSON.parse(execFileSync("sh", ["-c", flags])).seconds.plan);
  const start = performance.now();
  const city = await generate();
  web.push((performance.now() - start) / 1000);
  city.free();
}
const first = web[0];
const [nativeMedian, webMedian] = [native, web].map((times) => times.sort((a, b) => a - b)[times.length >> 1]);
console.log(`native ${nativeMedian.toFixed(3)} s`);
for (const [name, seconds] of Object.entries({ median: webMedian, "first call": first }))
  console.log(`WebAssembly, ${name}: ${seconds.toFixed(3)} s, ${(seconds / nativeMedian).toFixed(2)} times as long`);
