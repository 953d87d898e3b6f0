import { kernelCommand } from "../mom6/command.js";
import { waveStages } from "../waves/stages.js";

export const command = kernelCommand({
  description: "Stokes drift, Langmuir numbers and wave forces, as MOM6's MOM_wave_interface.",
  stages: waveStages,
});
