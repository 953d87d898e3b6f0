import { interfaceHeights } from "../../heights/index.js";
import { kernelCommand } from "../mom6/command.js";

export const command = kernelCommand({
  description: "Interface heights, sea level and thickness conversions, as MOM6's MOM_interface_heights.",
  stages: () => [{ kernel: interfaceHeights }],
});
