import { pressureForce } from "../../pressure-force/index.js";
import { kernelCommand } from "../mom6/command.js";

export const command = kernelCommand({
  description: "The finite-volume pressure gradient force on each layer.",
  stages: () => [{ kernel: pressureForce }],
});
