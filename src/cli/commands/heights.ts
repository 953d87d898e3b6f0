import { jobCommand } from "../job-command.js";

export const command = jobCommand(
  "heights",
  "Interface heights, sea level, mean specific volumes, bottom density and steric height of a state in layers.",
  {
    steric: { description: "Also write the steric height" },
    referenceDepth: { description: "Write the steric height above this depth (default the whole column)" },
  },
);
