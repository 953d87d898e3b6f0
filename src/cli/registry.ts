import type { Command } from "./command.js";

interface Entry {
  readonly summary: string;
  /** A command's code loads only when it is run, which keeps start-up short. */
  load(): Promise<{ command: Command }>;
}

export const COMMANDS: Readonly<Record<string, Entry>> = {
  flux: { summary: "Air-sea fluxes from a weather grid or table", load: () => import("./commands/flux.js") },
  humidity: { summary: "Specific humidity from any humidity measure", load: () => import("./commands/humidity.js") },
  eos: { summary: "Density, its derivatives and the freezing point", load: () => import("./commands/eos.js") },
  integrals: {
    summary: "Layer integrals of density or specific volume",
    load: () => import("./commands/integrals.js"),
  },
  heights: { summary: "Interface heights and thickness conversions", load: () => import("./commands/heights.js") },
  "pressure-force": { summary: "The finite-volume pressure force", load: () => import("./commands/pressure-force.js") },
  waves: { summary: "Stokes drift, Langmuir numbers and wave forces", load: () => import("./commands/waves.js") },
  viscosity: { summary: "Boundary-layer thickness and viscosity", load: () => import("./commands/viscosity.js") },
  params: { summary: "Read MOM6 parameter files", load: () => import("./commands/params.js") },
  plot: { summary: "Draw a map of a variable", load: () => import("./commands/plot.js") },
  sample: {
    summary: "Fluxes and the pressure force for the global ocean, from the shipped data",
    load: () => import("./commands/sample.js"),
  },
  demo: { summary: "Serve the browser demo", load: () => import("./commands/demo.js") },
  bench: { summary: "Time every kernel on this machine", load: () => import("./commands/bench.js") },
  doctor: { summary: "Report the adapter and check it against the oracle", load: () => import("./commands/doctor.js") },
};
