import { equationOfState } from "../../eos/index.js";
import { kernelCommand } from "../mom6/command.js";

export const command = kernelCommand({
  description:
    "Density, specific volume, their derivatives and the freezing point, at each point of Temp, Salt and p.\n" +
    "For a state in layers that has no p, the pressure is that in the middle of each layer.",
  stages: () => [{ kernel: equationOfState }],
});
