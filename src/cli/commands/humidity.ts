import { jobCommand } from "../job-command.js";

export const command = jobCommand(
  "humidity",
  "Computes the specific humidity q [kg kg-1] from moist_prm, moist_val, press and temperature. moist_prm says\n" +
    "what moist_val is: 0 specific humidity, 1 relative humidity (a fraction), 2 dew point, 3 wet bulb (degC).\n" +
    "A weather file with any of these measures under its usual name works too.",
  { preset: { description: "The psychrometer constant (default bvw)" } },
);
