import { expect, it } from "vitest";
import { resolveOptions } from "../../src/kernel/options.js";
import { tideOptions } from "../../src/pressure-force/tides.js";

const DATED = { TIDES: true, TIDE_USE_EQ_PHASE: true, TIDE_REF_DATE: [1993, 1, 1] };

it("has the phases that MOM6 logs for 1 January 1993", () => {
  const options = resolveOptions(tideOptions, DATED);
  const logged = {
    M2: 9.347582645570519,
    S2: 0,
    N2: 11.890182671019463,
    K2: 9.79682726018515,
    K1: 6.469209956887472,
    O1: 2.878372688683048,
    P1: -6.469209956887472,
    Q1: 5.420972714131992,
    MF: 0.4492446146146306,
    MM: -2.542600025448944,
  };
  for (const [name, phase] of Object.entries(logged))
    expect(options[`TIDE_${name}_PHASE_T0`], name).toBeCloseTo(phase, 10);
});

it.each([
  ["noleap", [1992, 12, 9]],
  ["julian", [1993, 1, 2]],
  ["360_day", [1991, 9, 1]],
])("counts the days since 1900 in the calendar %s", (CALENDAR, sameCount) => {
  const phase = (options: object) => resolveOptions(tideOptions, { ...DATED, ...options }).TIDE_M2_PHASE_T0;
  expect(phase({ CALENDAR })).toBe(phase({ TIDE_REF_DATE: sameCount }));
});

it("lets a phase that is set stand", () => {
  expect(resolveOptions(tideOptions, { ...DATED, TIDE_M2: true, TIDE_M2_PHASE_T0: 1 }).TIDE_M2_PHASE_T0).toBe(1);
});
