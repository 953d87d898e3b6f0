import { equationOfState } from "../../eos/index.js";
import { kernelCommand } from "../mom6/command.js";

export const command = kernelCommand({
  description: "Density, its derivatives, the freezing point and conversions, as MOM6's MOM_EOS.",
  stages: () => [{ kernel: equationOfState }],
});
