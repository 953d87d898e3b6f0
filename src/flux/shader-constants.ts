import type { ShaderConstant } from "../kernel/shader.js";

type Coefficient = number | boolean | readonly number[];
type Coefficients = Readonly<Record<string, Coefficient | object>>;

/** Coefficients as a shader's constants. The member `slope` of a record `CHARNOCK` becomes `CHARNOCK_slope`. */
export function shaderConstants(coefficients: Coefficients): Record<string, ShaderConstant> {
  return Object.fromEntries(
    Object.entries(coefficients).flatMap(([name, value]) =>
      typeof value === "object" && !Array.isArray(value)
        ? Object.entries(value).map(([member, item]) => [`${name}_${member}`, item])
        : [[name, value]],
    ),
  );
}

/** The terms of `fitted` in shaders/flux/similarity.wgsl. */
const TERMS = 8;

/** The polynomial in x - 1/2 that meets `curve` at Chebyshev's points between 0 and 1, lowest power first. */
export function fitOnUnitInterval(curve: (x: number) => number): number[] {
  const points = Array.from({ length: TERMS }, (_, n) => Math.cos((Math.PI * (n + 0.5)) / TERMS) / 2);
  const terms = points.map((point) => curve(point + 0.5));
  // Newton's divided differences, and then his form multiplied out.
  for (let order = 1; order < TERMS; order++) {
    for (let n = TERMS - 1; n >= order; n--) terms[n] = (terms[n] - terms[n - 1]) / (points[n] - points[n - order]);
  }
  for (let order = TERMS - 2; order >= 0; order--) {
    for (let n = order; n < TERMS - 1; n++) terms[n] -= points[order] * terms[n + 1];
  }
  return terms;
}
