// Solves the MPS file that is its argument with HiGHS, at the default settings.
const fs = require("node:fs");

require("highs")().then((highs) => {
  const model = highs.createModel({ format: "mps", data: fs.readFileSync(process.argv[2]) });
  model.run();
  if (model.getModelStatus() === highs.constants.modelStatus.optimal) {
    console.log("proved optimal:", model.getObjectiveValue());
  }
  model.dispose();
});
