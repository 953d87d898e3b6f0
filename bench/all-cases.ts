import type { BenchCase } from "./case.js";
import { cases as eos } from "./cases/eos.js";
import { cases as flux } from "./cases/flux.js";
import { cases as heights } from "./cases/heights.js";
import { cases as integrals } from "./cases/integrals.js";
import { cases as pressureForce } from "./cases/pressure-force.js";
import { cases as viscosity } from "./cases/viscosity.js";
import { cases as waves } from "./cases/waves.js";

export const CASES: readonly BenchCase[] = [flux, pressureForce, eos, integrals, heights, waves, viscosity].flat();
