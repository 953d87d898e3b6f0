import { equationOfState } from "../../eos/index.js";
import { kernelCommand } from "../mom6/command.js";

/** A plain "temperature" is left out: it is often in situ, which the equations of state do not take. */
const ALIASES = { Temp: ["potential_temperature", "theta"], Salt: ["salinity", "PSAL"], p: ["pressure", "PRES"] };

export const command = kernelCommand({
  description:
    "Density, specific volume, their derivatives and the freezing point, at each point of Temp, Salt and p.\n" +
    "For a state in layers that has no p, the pressure is that in the middle of each layer.",
  stages: () => [{ kernel: equationOfState, aliases: ALIASES }],
});
