import { FLUX_ALGORITHMS } from "../../flux/algorithms.js";
import { jobCommand } from "../job-command.js";

export const command = jobCommand(
  "flux",
  "Computes air-sea fluxes from NetCDF, Zarr, GRIB or a table. It needs wind, air temperature, humidity and sea\n" +
    "temperature, finds them by name, converts their units, and prints what it took. Files may be split by\n" +
    "variable or by time. A grid gets lhf, shf, taux, tauy and flag; a table gets every output.",
  {
    algorithm: {
      value: FLUX_ALGORITHMS.map(({ name }) => name).join("|"),
      description: "The bulk formula (default bvw)",
    },
    ignore: { description: "Do without an input, or waves, currents, ice or land, or with qc without quality flags" },
  },
);
