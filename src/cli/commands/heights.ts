import { interfaceHeights } from "../../heights/index.js";
import { kernelCommand } from "../mom6/command.js";

export const command = kernelCommand({
  description: "Interface heights, sea level, mean specific volumes and bottom density of a state in layers.",
  stages: () => [{ kernel: interfaceHeights }],
});
