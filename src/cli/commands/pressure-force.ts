import { jobCommand } from "../job-command.js";

export const command = jobCommand(
  "pressure-force",
  "MOM6's finite-volume pressure force, of a state in layers or of temperature and salinity on depth levels.\n" +
    "Given latitudes, it also writes the geostrophic velocity.",
  {
    referenceDepth: { description: "On depth levels with no sea level: the depth of no motion (default 1000)" },
    steric: { description: "On depth levels: use the steric height even if the file has a sea level" },
    temperature: { description: "On depth levels: the kind of temperature" },
    salinity: { description: "On depth levels: the kind of salinity" },
  },
);
