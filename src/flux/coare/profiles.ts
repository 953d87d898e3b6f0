import { kansasScalarPsi, kansasWindPsi, STABLE_BEND, stableBend } from "../similarity.js";
import { CONVECTIVE_POWER, SCALAR_PROFILE, WIND_PROFILE } from "./constants.js";

const ROOT3 = Math.sqrt(3);

/** Psi for wind at z/L = `y`: what stability takes from ln(z / roughness). The first guess has other factors. */
export function windPsi(y: number, { slope, bend, kansas, convective } = WIND_PROFILE): number {
  return y >= 0 ? -(slope * y + bend * stableBend(y)) : blend(y, kansasWindPsi(1 - kansas * y), convective);
}

/** Psi for temperature and humidity. */
export function scalarPsi(y: number): number {
  const { slope, offset, constant, kansas, convective } = SCALAR_PROFILE;
  if (y < 0) return blend(y, kansasScalarPsi(1 - kansas * y), convective);
  const growth = 1 + slope * y;
  return -(growth * Math.sqrt(growth) + slope * (y - offset) * Math.exp(-STABLE_BEND.decay * y) + constant);
}

/** Psi in free convection, where x is the cube root of 1 - y times a factor. */
export function convectivePsi(x: number): number {
  return 1.5 * Math.log((1 + x + x * x) / 3) - ROOT3 * Math.atan((1 + 2 * x) / ROOT3) + Math.PI / ROOT3;
}

/** Passes from the Kansas form near neutral to the form for free convection. */
function blend(y: number, sheared: number, factor: number): number {
  const free = convectivePsi(Math.exp(CONVECTIVE_POWER * Math.log(1 - factor * y)));
  return (sheared + y * y * free) / (1 + y * y);
}
