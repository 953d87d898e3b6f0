import { jobCommand } from "../job-command.js";

export const command = jobCommand(
  "integrals",
  "Integrals through each layer: of density in height, or of specific volume in pressure when BOUSSINESQ = False.\n" +
    "For cells with z_t, z_b, P_t and P_tgt instead, the height at which the pressure is P_tgt.",
);
