import fc from "fast-check";
import { expect, test } from "vitest";
import { completeGrid } from "../../src/grid/grid.js";
import { openBoundaryFields, openBoundaryOptions } from "../../src/grid/ocean-boundaries.js";
import { verticalOptions } from "../../src/grid/ocean-options.js";
import type { OptionSpecs } from "../../src/kernel/options.js";
import { parameterDocument } from "../../src/params/document.js";
import { gridPeriodicity, kernelOptions, parseParameters } from "../../src/params/index.js";
import { coordinateOptions } from "../../src/params/layer-densities.js";
import { recordedOptions } from "../../src/params/options.js";
import { ParameterSet } from "../../src/params/parameters.js";
import { pressureForce } from "../../src/pressure-force/index.js";
import { bottomBoundaryLayer } from "../../src/viscosity/index.js";

function parse(text: string, warnings: string[] = []) {
  return parseParameters(text, { onWarning: (message) => warnings.push(message) });
}

test("defaults follow the options before them", () => {
  const options = kernelOptions(parse("G_EARTH = 9.81\nUSE_REGRIDDING = True\nKH = nonsense"), pressureForce);
  expect(options).toMatchObject({ GFS: 9.81, RECONSTRUCT_FOR_PRESSURE: true, BULKMIXEDLAYER: false });
  expect(gridPeriodicity(parse("#define REENTRANT_Y"))).toEqual({ periodicX: true, periodicY: true, tripolar: false });
  expect(gridPeriodicity(parse("TRIPOLAR_N = True"))).toEqual({ periodicX: true, periodicY: false, tripolar: true });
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

test("old names are read as the versions that had them did", () => {
  const read = (text: string) => kernelOptions(parse(`TIDES = True\nTIDE_M2 = True\n${text}`), pressureForce);
  expect(read("TIDE_SAL_SCALAR_VALUE = 0.09").SAL_SCALAR_VALUE).toBe(0.09);
  expect(() => read("TIDE_SAL_SCALAR_VALUE = 0.09\nSAL_SCALAR_VALUE = 0.1")).toThrow("old name for SAL_SCALAR_VALUE");
  expect(read("TIDE_USE_SAL_SCALAR = False").SAL_SCALAR_APPROX).toBe(false);
  expect(() => read("TIDAL_SAL_SHT = True")).toThrow("MOM_input:3: SAL_HARMONICS = True asks for");
  expect(read("DEFAULT_2018_ANSWERS = True").TIDES_ANSWER_DATE).toBe(20181231);
});

test("a name that was the open boundaries' own gives way where the files or the record show that it still was", () => {
  const options = { TIDE_REF_DATE: { type: "ints", default: [0, 0, 0], description: "" } } as const;
  const date = (text: string, record?: string) =>
    kernelOptions(parseParameters(text, { record, onWarning: () => {} }), { options }).TIDE_REF_DATE;
  const old = "OBC_TIDE_REF_DATE = 1995, 1, 1";
  expect(date(old)).toEqual([1995, 1, 1]);
  expect(date(`${old}\nTIDE_REF_DATE = 2010, 1, 1`)).toEqual([2010, 1, 1]);
  expect(date(old, old)).toEqual([0, 0, 0]);
});

test("four open boundaries that are not placed are the grid's edges, and any other lack is refused", () => {
  const warnings: string[] = [];
  const options = kernelOptions(parse("OBC_NUMBER_OF_SEGMENTS = 4", warnings), { options: openBoundaryOptions });
  expect(warnings).toEqual([expect.stringContaining("four edges of the grid are taken to be open")]);
  const grid = completeGrid({ nx: 2, ny: 1 });
  const outward = Object.values(openBoundaryFields).map(({ derive }) => Array.from(derive(grid, options), Math.sign));
  expect(outward).toEqual([
    [-1, 0, 1],
    [-1, -1, 1, 1],
  ]);
  for (const text of ["= 3", '= 4\nOBC_SEGMENT_002 = "J=N,I=N:0"']) {
    expect(() =>
      kernelOptions(parse(`HBBL = 10\nKV = 1e-4\nOBC_NUMBER_OF_SEGMENTS ${text}`), bottomBoundaryLayer),
    ).toThrow("_001 must be set");
  }
});

test("a parameter can be read with a default or as required, and is then documented", () => {
  const parameters = parse(
    "DT = 600\nLIST = 1,,3\nDAYS = 1.5\nNAMES = a, b\nSTART = 1990-02-15\nDTT = 1\nG_EARTH = 9.81",
  );
  const read = (from: typeof parameters) => [
    from.get("DT", "real", { required: true, unit: "s", description: "The time step." }),
    from.get("KPP%N", "int", { default: 4 }),
    from.get("LIST", "ints", { default: [7, 8, 9] }),
    from.get("DAYS", "time", { default: [0, 0] }),
    from.get("NAMES", "strings", { default: [] }),
    from.get("START", "date", { required: true }),
    kernelOptions(from, { options: verticalOptions }).G_EARTH,
  ];
  const values = [600, 4, [1, 8, 3], [1, 43200], ["a", "b"], [1990, 2, 15, 0, 0, 0], 9.81];
  expect(read(parameters)).toEqual(values);
  expect(parameters.unused()).toEqual([{ file: "MOM_input", line: 6, text: "DTT = 1" }]);
  expect(parameters.document()).toMatch(/^DT = 600\.0 +! +\[s\] default = none\n +! The time step\.\nKPP%N = 4 /m);
  expect(parameters.document("short")).not.toContain("KPP%N");
  for (const form of ["all", "short"] as const) expect(read(parse(parameters.document(form)))).toEqual(values);
  expect(() => parameters.get("DAY", "real", { required: true })).toThrow("DAY must be set. Did you mean DAYS?");
  expect(() => parameters.get("DT", "real", 5 as never)).toThrow(
    "give either { default: VALUE } or { required: true }",
  );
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
