import { jobCommand } from "../job-command.js";

export const command = jobCommand(
  "eos",
  "Density, its derivatives, potential density, the buoyancy frequency and the freezing point, of a model state, a\n" +
    "climatology or a cast. Temperature and salinity are converted to the kinds that the equation of state takes;\n" +
    "Temp and Salt are those already. With no pressure p, it is made from the layers or from the depth.",
);
