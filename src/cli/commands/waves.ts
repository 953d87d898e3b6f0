import { jobCommand } from "../job-command.js";

export const command = jobCommand(
  "waves",
  "Computes Stokes drift and Langmuir numbers, as MOM6's wave interface does, from one of:\n" +
    "  weather, as for flux, with the boundary-layer depth as a variable or as --set hbl=50;\n" +
    "  a MOM6 state or run directory, whose WAVE_METHOD chooses the drift and which may ask for wave forces;\n" +
    "  ustar or tau with hbl, or ustar_air, of any shape.\n" +
    "A band file (Usx1, Usy1, ...) may follow a state, and so may the output of the step before, for STOKES_DDT.",
  {
    preset: { description: "Weather only: the constants of the BVW model (default bvw)" },
    interpolate: { description: "Weather only: bring the other inputs to the wind's grid and times" },
  },
);
