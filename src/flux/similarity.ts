// The forms of Monin and Obukhov's profiles that the algorithms share. Psi is what stability takes from
// ln(z / roughness), and y is z/L.
import source from "../../shaders/flux/similarity.wgsl";
import type { ShaderModule } from "../kernel/shader.js";
import { fitOnUnitInterval, shaderConstants } from "./shader-constants.js";

/** Von Karman's constant [1]. */
export const KARMAN = 0.4;
/** Beljaars and Holtslag's (1991) c/d and d [1]. */
export const STABLE_BEND = { offset: 5 / 0.35, decay: 0.35 };

/** The term that bends Beljaars and Holtslag's stable profiles away from a straight line, for y >= 0. */
export function stableBend(y: number): number {
  return (y - STABLE_BEND.offset) * Math.exp(-STABLE_BEND.decay * y) + STABLE_BEND.offset;
}

/** Psi for wind in unstable air (Paulson 1970). `stretch` is 1 - y times the algorithm's factor. */
export function kansasWindPsi(stretch: number): number {
  const x = Math.sqrt(Math.sqrt(stretch));
  return Math.log(((1 + x) * (1 + x) * (1 + x * x)) / 8) - 2 * Math.atan(x) + Math.PI / 2;
}

/** The same for temperature and humidity. */
export function kansasScalarPsi(stretch: number): number {
  return 2 * Math.log((1 + Math.sqrt(stretch)) / 2);
}

export function similarityShader(): ShaderModule {
  const KANSAS_REST = fitOnUnitInterval((v) => kansasWindPsi(v ** -4) + 4 * Math.log(v));
  return { source, constants: shaderConstants({ KARMAN, STABLE_BEND, KANSAS_REST }) };
}
