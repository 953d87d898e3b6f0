import { jobCommand } from "../job-command.js";

export const command = jobCommand(
  "viscosity",
  "Thickness and viscosity of the bottom boundary layer, channel drag, the viscous mixed layer, and the boundary\n" +
    "layer under ice shelves, as the parameters and inputs call for them.",
);
