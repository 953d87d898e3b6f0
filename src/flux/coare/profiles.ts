import { CONVECTIVE_POWER, STABLE_SCALAR, STABLE_WIND, UNSTABLE_SCALAR, UNSTABLE_WIND } from "./constants.js";

const ROOT3 = Math.sqrt(3);

/** Psi for wind at z/L = `y`: what stability takes from ln(z / roughness). The first guess has other factors. */
export function windPsi(
  y: number,
  slope = STABLE_WIND[0],
  kansas = UNSTABLE_WIND[0],
  convective = UNSTABLE_WIND[1],
): number {
  if (y >= 0) return -(slope * y + STABLE_WIND[1] * ((y - STABLE_WIND[2]) * stableDecay(y) + STABLE_WIND[2]));
  const x = Math.sqrt(Math.sqrt(1 - kansas * y));
  const sheared = Math.log(((1 + x) * (1 + x) * (1 + x * x)) / 8) - 2 * Math.atan(x) + Math.PI / 2;
  return blend(y, sheared, convective);
}

/** Psi for temperature and humidity. */
export function scalarPsi(y: number): number {
  if (y < 0) return blend(y, 2 * Math.log((1 + Math.sqrt(1 - UNSTABLE_SCALAR[0] * y)) / 2), UNSTABLE_SCALAR[1]);
  const growth = 1 + STABLE_SCALAR[0] * y;
  return -(growth * Math.sqrt(growth) + STABLE_SCALAR[0] * (y - STABLE_SCALAR[1]) * stableDecay(y) + STABLE_SCALAR[2]);
}

function stableDecay(y: number): number {
  return Math.exp(-Math.min(50, STABLE_WIND[3] * y));
}

/** Passes from the Kansas form near neutral to the form for free convection. */
function blend(y: number, sheared: number, factor: number): number {
  const x = Math.exp(CONVECTIVE_POWER * Math.log(1 - factor * y));
  const free = 1.5 * Math.log((1 + x + x * x) / 3) - ROOT3 * Math.atan((1 + 2 * x) / ROOT3) + Math.PI / ROOT3;
  return (sheared + y * y * free) / (1 + y * y);
}
