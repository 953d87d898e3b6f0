import { expect, test } from "vitest";
import { kernelOptions, parseParameters } from "../../src/params/index.js";
import { recordedOptions } from "../../src/params/options.js";
import { ParameterSet } from "../../src/params/parameters.js";
import { reviewRecord } from "../../src/params/review.js";
import { pressureForce } from "../../src/pressure-force/index.js";

const INPUT = "USE_REGRIDDING = True\nMASS_WEIGHT_IN_PRESSURE_GRADIENT = True";

/** As a MOM6 of 2024 would list those settings. */
const RECORD = `! This file was written by the model and records all non-layout or debugging parameters used at run-time.
! === module MOM ===
ENABLE_THERMODYNAMICS = True
USE_REGRIDDING = True
USE_PSURF_IN_EOS = True
! === module MOM_verticalGrid ===
G_EARTH = 9.8
RHO_0 = 1035.0
BOUSSINESQ = True
ANGSTROM = 1.0E-10
! === module MOM_EOS ===
EQN_OF_STATE = "WRIGHT"         ! default = "WRIGHT"
EOS_QUADRATURE = False
USE_WRIGHT_2ND_DERIV_BUG = False
! === module MOM_PressureForce_FV ===
RHO_PGF_REF = 1035.0
MASS_WEIGHT_IN_PRESSURE_GRADIENT = True
`;

function run(input: string, record?: string, set = "") {
  const parameters = new ParameterSet(
    [{ name: "MOM_input", text: input }],
    () => {},
    [{ name: "set", text: set }],
    record === undefined ? undefined : { name: "doc.all", text: record },
  );
  const { options, records } = recordedOptions(parameters, pressureForce);
  return { options, ...reviewRecord(parameters, records) };
}

test("unset values are the model's, even that of an option which its version lacked", () => {
  const { options, notes, warnings } = run(INPUT, RECORD, "G_EARTH = 9.81");
  expect(options).toMatchObject({ EQN_OF_STATE: "WRIGHT", MASS_WEIGHT_IN_PRESSURE_GRADIENT_TOP: false, G_EARTH: 9.81 });
  expect(notes).toEqual([
    expect.stringContaining('(doc.all): EQN_OF_STATE = "WRIGHT", MASS_WEIGHT_IN_PRESSURE_GRADIENT_TOP = False.'),
  ]);
  expect(warnings).toEqual([]);
});

test("a recorded value that only followed from another follows it still", () => {
  const { options } = run(INPUT, RECORD, "RHO_0 = 1026\nEQN_OF_STATE = ROQUET_RHO");
  expect(options).toMatchObject({ RHO_PGF_REF: 1026, EOS_QUADRATURE: true });
  expect(run(INPUT, RECORD.replace("REF = 1035", "REF = 1000"), "RHO_0 = 1026").options.RHO_PGF_REF).toBe(1000);
});

test("a record that is given as the only file is still known for one", () => {
  expect(run(RECORD).options.MASS_WEIGHT_IN_PRESSURE_GRADIENT_TOP).toBe(false);
});

test("without a record, the changed defaults that the run relies on are named, whatever else is set", () => {
  const both = /EQN_OF_STATE = "WRIGHT_FULL" \("WRIGHT" until 2025\), MASS_WEIGHT_IN_PRESSURE_GRADIENT_TOP = True/;
  expect(run(INPUT, undefined, "RHO_0 = 1026").warnings).toEqual([expect.stringMatching(both)]);
  expect(run("USE_REGRIDDING = True", undefined, "EQN_OF_STATE = WRIGHT").warnings).toEqual([]);
  // A short record leaves out the defaults.
  expect(run(INPUT, INPUT).warnings).toEqual([expect.stringMatching(both)]);
});

test("files that differ from the record win, with a warning", () => {
  const { options, warnings } = run(`${INPUT}\nRHO_0 = 1026`, RECORD);
  expect(options.RHO_0).toBe(1026);
  expect(warnings).toEqual(["MOM_input:3: RHO_0 = 1026.0 is used, but doc.all says that the model ran with 1035.0."]);
});

test("an unknown name is reported under a module that the run computes, and under no other", () => {
  const newer = `${RECORD}PGF_NOVELTY = True\n! === module MOM_set_visc ===\nCDRAG = 0.003\nDRAG_NOVELTY = 1`;
  expect(run(INPUT, newer).warnings).toEqual([
    expect.stringContaining("doc.all:18: The model's MOM_PressureForce_FV has PGF_NOVELTY = True"),
  ]);
});

test("what only the record asks for is refused at its line, and can be set aside", () => {
  const record = `${RECORD}ANALYTIC_FV_PGF = False`;
  expect(() => run(INPUT, record)).toThrow("doc.all:18: ANALYTIC_FV_PGF = False asks for");
  expect(run(INPUT, record, "ANALYTIC_FV_PGF = True").options.EQN_OF_STATE).toBe("WRIGHT");
});

test("the library takes a record too, and goes on without one that it cannot read", () => {
  const said: string[] = [];
  const form = (record: string) =>
    kernelOptions(parseParameters(INPUT, { record, onWarning: (text) => said.push(text) }), pressureForce).EQN_OF_STATE;
  expect([form(RECORD), form(`${RECORD}KPP%`)]).toEqual(["WRIGHT", "WRIGHT_FULL"]);
  expect(said.join("\n")).toMatch(/taken as the model had them.*\n.*cannot be read.*\n.*defaults that have changed/);
});
