import fc from "fast-check";
import { expect, test } from "vitest";
import { verticalOptions } from "../../src/grid/ocean-options.js";
import type { OptionSpecs } from "../../src/kernel/options.js";
import { parameterDocument } from "../../src/params/document.js";
import { gridPeriodicity, kernelOptions, parseParameters } from "../../src/params/index.js";
import { coordinateOptions } from "../../src/params/layer-densities.js";
import { recordedOptions } from "../../src/params/options.js";
import { ParameterSet } from "../../src/params/parameters.js";
import { pressureForce } from "../../src/pressure-force/index.js";

function parse(text: string, warnings: string[] = []) {
  return parseParameters(text, { onWarning: (message) => warnings.push(message) });
}

test("defaults follow the options before them", () => {
  const options = kernelOptions(parse("G_EARTH = 9.81\nUSE_REGRIDDING = True\nKH = nonsense"), pressureForce);
  expect(options).toMatchObject({ GFS: 9.81, RECONSTRUCT_FOR_PRESSURE: true, BULKMIXEDLAYER: false });
  expect(gridPeriodicity(parse("#define REENTRANT_Y"))).toEqual({ periodicX: true, periodicY: true });
});

test("a value that is not allowed is reported at its line, with a suggestion", () => {
  expect(() => kernelOptions(parse('\nEQN_OF_STATE = "WRIGTH"'), pressureForce)).toThrow(
    /^MOM_input:2: .* mean WRIGHT\?/,
  );
});

test("a required name that is misspelt points to the line", () => {
  const table = { options: { ...verticalOptions, ...coordinateOptions } };
  expect(() => kernelOptions(parse('COORD_CONFIG = "gprime"\nGNIT = 0.1'), table)).toThrow(
    /GINT must be set.*MOM_input:2 sets GNIT/,
  );
});

test("what would change the answer is refused with its override, and rounding gets a note", () => {
  const table = {
    options: {},
    unsupported: [
      { name: "OPEN", type: "int", supported: 0, changes: "answer", description: "open edges" },
      { name: "DATE", type: "int", supported: 9, changes: "rounding", description: "old sums" },
    ] as const,
  };
  expect(() => kernelOptions(parse("OPEN = 2"), table)).toThrow(
    /MOM_input:1: OPEN = 2 asks for open edges.*#override OPEN = 0/,
  );
  const warnings: string[] = [];
  kernelOptions(parse("DATE = 1\nOPEN = 0", warnings), table);
  expect(warnings).toEqual([expect.stringMatching(/DATE = 1 asks for old sums.*rounding/)]);
});

test("an old name is read, and an obsolete one is refused where it matters", () => {
  const tides = "TIDES = True\nTIDE_M2 = True\n";
  expect(kernelOptions(parse(`${tides}TIDE_SAL_SCALAR_VALUE = 0.09`), pressureForce).SAL_SCALAR_VALUE).toBe(0.09);
  const both = parse(`${tides}TIDE_SAL_SCALAR_VALUE = 0.09\nSAL_SCALAR_VALUE = 0.1`);
  expect(() => kernelOptions(both, pressureForce)).toThrow("old name for SAL_SCALAR_VALUE");
  const obsolete = parse(`${tides}TIDE_USE_SAL_SCALAR = False`);
  expect(() => kernelOptions(obsolete, pressureForce)).toThrow(
    "MOM_input:3: TIDE_USE_SAL_SCALAR is obsolete. Use SAL_SCALAR_APPROX",
  );
  const warnings: string[] = [];
  kernelOptions(parse("DEFAULT_2018_ANSWERS = True", warnings), pressureForce);
  expect(warnings).toEqual([expect.stringContaining("obsolete")]);
});

test("both forms of the documentation read back to the same values", () => {
  const description = "Text with /* marks that would open a comment, and 'quotes.";
  const options: OptionSpecs<{ X: number; N: number; ON: boolean; NAME: string; LIST: readonly number[] }> = {
    X: { type: "real", default: 1, unit: "m", description },
    N: { type: "int", default: 0, description },
    ON: { type: "logical", default: false, defaultFor: ({ N }) => N > 0, description },
    NAME: { type: "string", default: "none", description },
    LIST: { type: "reals", default: [], description },
  };
  const real = fc.double({ noNaN: true, noDefaultInfinity: true });
  const values = fc.record({
    X: real,
    N: fc.integer(),
    ON: fc.boolean(),
    NAME: fc.stringMatching(/^(\w[\w *,=]*\w)?$/),
    LIST: fc.array(real, { maxLength: 80, size: "max" }),
  });
  fc.assert(
    fc.property(values, (given) => {
      const { records } = recordedOptions(new ParameterSet([], () => {}), { options }, given);
      for (const form of ["all", "short"] as const) {
        const text = parameterDocument(records, form, "A heading");
        expect(kernelOptions(parse(text), { options })).toEqual(given);
        expect(Math.max(...text.split("\n").map((line) => line.length))).toBeLessThan(1024);
      }
    }),
    { seed: 3, numRuns: 200 },
  );
});
