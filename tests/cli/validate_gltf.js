// Prints the Khronos validator's report on the file named, as JSON.
const fs = require("fs");
const validator = require("gltf-validator");

validator
  .validateBytes(new Uint8Array(fs.readFileSync(process.argv[2])), { maxIssues: 0, ignoredIssues: ["UNUSED_OBJECT"] })
  .then((report) => console.log(JSON.stringify(report)));
