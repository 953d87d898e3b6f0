import { interfaceHeights, stericHeight } from "../../src/heights/index.js";
import { geostrophicVelocity } from "../../src/levels/index.js";
import { createEngine } from "../../src/node.js";
import { pressureForce } from "../../src/pressure-force/index.js";
import type { BenchCase } from "../case.js";
import { globalOcean } from "../ocean.js";

export const cases: BenchCase[] = [
  {
    name: "heights",
    description: "Interface heights and sea level of the Levitus ocean, Boussinesq",
    kernel: interfaceHeights,
    async workload(scale) {
      const { inputs, grid, cells } = await globalOcean(scale);
      const { h, D, wet } = inputs;
      return { inputs: { h, D, wet }, settings: { grid, outputs: ["e", "eta"] }, cells };
    },
  },
  {
    name: "heights-non-boussinesq",
    description: "The same from layer masses, with Wright's equation of state",
    kernel: interfaceHeights,
    async workload(scale) {
      const { inputs, grid, cells } = await globalOcean(scale);
      const { h, Temp, Salt, D, wet } = inputs;
      const options = { BOUSSINESQ: false, SEMI_BOUSSINESQ: false };
      const masses = h.map((height) => 1035 * height);
      return { inputs: { h: masses, Temp, Salt, D, wet }, settings: { grid, options, outputs: ["e", "eta"] }, cells };
    },
  },
  {
    name: "steric-height",
    description: "Steric height of the Levitus ocean's whole depth, with Wright's equation of state",
    kernel: stericHeight,
    async workload(scale) {
      const { inputs, grid, cells } = await globalOcean(scale);
      const { h, Temp, Salt, wet } = inputs;
      return { inputs: { h, Temp, Salt, wet }, settings: { grid }, cells };
    },
  },
  {
    name: "geostrophic-velocity",
    description: "Geostrophic currents from the pressure force of the Levitus ocean",
    kernel: geostrophicVelocity,
    async workload(scale) {
      const { inputs, grid, options, geolat, cells } = await globalOcean(scale);
      const engine = await createEngine({ backend: "cpu", threads: 1 });
      const force = await engine.run(pressureForce, inputs, { grid, options, outputs: ["PFu", "PFv"] });
      engine.destroy();
      return { inputs: { ...force, h: inputs.h, geolat }, settings: { grid }, cells };
    },
  },
];
