// Solves an LP file with the WebAssembly build of HiGHS, and prints its log.
//
//   npm install --prefix DIR highs
//   NODE_PATH=DIR/node_modules node highs.cjs model.lp SECONDS
const fs = require("fs");

const [model, seconds] = process.argv.slice(2);
require("highs")({ print: console.log }).then((highs) => {
  // With its usual gap HiGHS would call a near miss optimal.
  const options = { time_limit: Number(seconds), mip_rel_gap: 0, output_flag: true, log_to_console: true };
  highs.solve(fs.readFileSync(model, "utf8"), options);
});
