// Random regions, loads and options. A seed always gives the same case.
import { createEquationOfState } from "../../src/eos/equation.js";
import { EOS_FORMS } from "../../src/eos/names.js";
import { completeGrid } from "../../src/grid/grid.js";
import { seededRandom } from "../../src/random.js";
import { fieldOf } from "./oceans.js";

function chanceOf(seed: number) {
  const random = seededRandom(seed * 7919 + 1);
  return {
    between: (low: number, high: number) => low + (high - low) * random(),
    maybe: (chance = 0.5) => random() < chance,
    oneOf: <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)],
  };
}

function randomOptions({ between, maybe, oneOf }: ReturnType<typeof chanceOf>) {
  const BOUSSINESQ = maybe(0.65);
  const scheme = oneOf(BOUSSINESQ ? [0, 1, 1, 2] : [0, 1]);
  const EQN_OF_STATE = maybe(0.3) ? "WRIGHT" : oneOf(EOS_FORMS);
  const isLayered = scheme === 0 && maybe(0.3);
  const hasOldTide = maybe(0.4);
  const TIDES = maybe(0.4);
  const mayShift = BOUSSINESQ && !(TIDES && hasOldTide);
  return {
    BOUSSINESQ,
    EQN_OF_STATE,
    ...(isLayered ? { BULKMIXEDLAYER: true } : { USE_REGRIDDING: true, PRESSURE_RECONSTRUCTION_SCHEME: scheme }),
    ...(EQN_OF_STATE === "LINEAR" && BOUSSINESQ && { DRHO_DP: oneOf([0, 4.4e-7]) }),
    ...(maybe(0.2) && { EOS_QUADRATURE: true }),
    ...(maybe(0.3) && { RHO_PGF_REF: 1030, RHO_PGF_REF_BUG: maybe() }),
    ...(maybe(0.3) && { BOUNDARY_EXTRAPOLATION_PRESSURE: false }),
    ...(maybe(0.15) && { GFS: 0.98 }),
    ...(maybe(0.6) && {
      MASS_WEIGHT_IN_PRESSURE_GRADIENT: maybe(0.85),
      MASS_WEIGHT_IN_PRESSURE_GRADIENT_TOP: maybe(0.7),
      MASS_WEIGHT_IN_PGF_VANISHED_ONLY: maybe(0.3),
      MASS_WEIGHT_IN_PGF_NONBOUS_BUG: maybe(0.2),
    }),
    RESET_INTXPA_H_NONVANISHED: oneOf([1e-6, 0.01]),
    ...(maybe(0.35) && { CORRECTION_INTXPA: true }),
    ...(maybe(0.4) && { RESET_INTXPA_INTEGRAL: true, RESET_INTXPA_INTEGRAL_FLATTEST: maybe() }),
    ...(BOUSSINESQ && scheme > 0 && maybe(0.2) && { USE_STANLEY_PGF: true }),
    ...(mayShift && maybe(0.3) && { SSH_IN_EOS_PRESSURE_FOR_PGF: true }),
    ...(TIDES && {
      TIDES,
      ...Object.fromEntries(
        ["S2", "N2", "K2", "K1", "O1", "P1", "Q1", "MF", "MM"].map((name) => [`TIDE_${name}`, maybe()]),
      ),
      TIDE_M2: true,
      SAL_SCALAR_VALUE: oneOf([0, 0.094]),
      TIDES_ANSWER_DATE: hasOldTide ? oneOf([20230630, 20240101]) : 99991231,
      BOUSSINESQ_SAL_TIDES: mayShift && maybe(0.3),
      TIDE_USE_EQ_PHASE: maybe(),
      TIDE_ADD_NODAL: maybe(),
      TIDE_REF_DATE: [oneOf([1, 1850, 1993, 2020]), Math.ceil(between(0, 12)), 17],
      TIDE_NODAL_REF_DATE: maybe() ? [2004, 7, 2] : [0, 0, 0],
    }),
  };
}

/** What is not left to chance. */
interface Fixed {
  options?: object;
  grid?: object;
  load?: "none" | "air" | "ice";
  deepest?: number;
  roughness?: number;
  isLevel?: boolean;
}

/**
 * A region of shelves, slopes or cliffs in level or terrain-following layers, under nothing, air or floating ice. In
 * level layers, those that the ice or the floor leaves no room for are a millimetre or so thick.
 */
export function randomCase(seed: number, fixed: Fixed = {}) {
  const chance = chanceOf(seed);
  const { between, maybe, oneOf } = chance;
  const options = fixed.options
    ? { BOUSSINESQ: true, EQN_OF_STATE: "WRIGHT_FULL", ...fixed.options }
    : randomOptions(chance);
  const grid = completeGrid({
    nx: 9,
    ny: 8,
    nz: oneOf([5, 12, 20, 50, 75]),
    periodicX: maybe(0.3),
    periodicY: maybe(0.2),
    ...fixed.grid,
  });
  const { load, deepest, roughness, isLevel } = {
    load: oneOf(["none", "air", "ice", "ice"]),
    deepest: oneOf([200, 1500, 5500]),
    roughness: oneOf([0.1, 0.5, 0.95]),
    isLevel: maybe(0.7),
    ...fixed,
  };
  const [warmest, freshest] = [load === "ice" ? 3 : oneOf([5, 28]), oneOf([34, 34, 28])];
  const cells = (value) => fieldOf(grid, {}, value);
  const floor = cells(() => deepest * (1 - roughness * between(0, 1)));
  // Some of the ice is nearly aground.
  const draft = floor.map((D) =>
    load === "ice" && maybe(0.8) ? Math.min(between(0, 0.3) * deepest, D - between(0.1, 5)) : 0,
  );
  const top = draft.map((depth) => depth + between(-0.5, 0.5));
  const vanished = cells(() => oneOf([1e-3, 1e-3, 2e-3]));
  const level = (at: number, k: number) =>
    isLevel && k > 0
      ? Math.min(Math.max(deepest * (k / grid.nz) ** 2, top[at]), floor[at])
      : top[at] + ((floor[at] - top[at]) * k) / grid.nz;
  const layers = (value) => fieldOf(grid, { levels: "layer" }, (i, j, k) => value(j * grid.nx + i, k));
  const dz = layers((at, k) => Math.max(level(at, k + 1) - level(at, k), vanished[at]));
  const [warmth, salt] = [cells(() => between(0.8, 1)), cells(() => between(0.7, 1))];
  const middle = (at: number, k: number) => (level(at, k) + level(at, k + 1)) / 2;
  const Temp = layers((at, k) => -1 + (warmest + 1) * warmth[at] * Math.exp(-middle(at, k) / 700) + between(0, 0.02));
  const Salt = layers(
    (at, k) => 34.8 - (34.8 - freshest) * salt[at] * Math.exp(-middle(at, k) / 200) + between(0, 0.004),
  );
  const { density } = createEquationOfState(options);
  const inputs = {
    wet: cells(() => Number(maybe(0.9))),
    D: floor,
    h: options.BOUSSINESQ
      ? dz
      : dz.map(
          (height, n) =>
            height * density(Temp[n], Salt[n], 1e4 * middle(n % floor.length, Math.floor(n / floor.length))),
        ),
    Temp,
    Salt,
    dxCu: fieldOf(grid, { position: "u" }, (i, j) => 2e4 + 500 * j + 300 * (i % grid.nx)),
    dyCv: fieldOf(grid, { position: "v" }, (i, j) => 3e4 + 500 * i + 300 * (j % grid.ny)),
    ...(load !== "none" && {
      p_surf: draft.map((depth) => 9.8 * (options.BOUSSINESQ ? 1030 : 1028) * depth + between(9.8e4, 1.03e5)),
    }),
    ...("BULKMIXEDLAYER" in options && {
      Rlay: Float64Array.from({ length: grid.nz }, (_, k) => 1030 + (8 * k) / grid.nz),
    }),
    ...("USE_STANLEY_PGF" in options && { Tvar: layers(() => between(0, 0.5)) }),
    ...("TIDES" in options && {
      geolon: cells((i) => -70 + 3 * i),
      geolat: cells((_, j) => -75 + 4 * j),
      time: Math.round(between(0, 3e7)),
    }),
  };
  const label = `${grid.nz} ${isLevel ? "level" : "terrain-following"} layers to ${deepest} m under ${load}`;
  return { inputs, grid, options, label };
}
