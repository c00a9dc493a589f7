// Prints the Khronos validator's report on the file named, as JSON.
const fs = require("fs");
const path = require("path");
const validator = require("gltf-validator");

const file = process.argv[2];
const read = (name) => new Uint8Array(fs.readFileSync(name));
validator
  .validateBytes(read(file), {
    maxIssues: 0,
    ignoredIssues: ["UNUSED_OBJECT"],
    externalResourceFunction: async (uri) => read(path.join(path.dirname(file), decodeURIComponent(uri))),
  })
  .then((report) => console.log(JSON.stringify(report)));
