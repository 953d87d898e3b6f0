import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { parseParameters } from "../../src/params/index.js";
import { likelyType } from "../../src/params/likely-type.js";
import { PARAMETER_TYPES, ParameterSet, type ParameterType } from "../../src/params/parameters.js";
import { suspectLines, unusedLines, unusedPolicy } from "../../src/params/unused.js";
import { fixture } from "../support/cli.js";

interface Case {
  name: string;
  files: Record<string, string>;
  types: Record<string, ParameterType>;
  values: Record<string, unknown>;
  error: string | null;
  unused: string[] | null;
}

const cases: Case[] = JSON.parse(readFileSync(fixture("params", "cases.json"), "utf8"));

function parse(text: string, warnings: string[] = []) {
  return new ParameterSet([{ name: "MOM_input", text }], (message) => warnings.push(message));
}

describe("as MOM6's parser", () => {
  test.each(cases)("$name", ({ files, types, values, error, unused }) => {
    const read = () => {
      const parameters = new ParameterSet(
        Object.entries(files).map(([name, text]) => ({ name, text })),
        () => {},
      );
      const { fatal } = unusedPolicy(parameters);
      const found = Object.entries(types).map(([name, type]) => [name, parameters.get(name, type)]);
      const lines = unusedLines(parameters, []);
      if (fatal && lines.length > 0) throw new InputError(lines[0].message);
      return { values: Object.fromEntries(found), unused: lines.map(({ line }) => line.text) };
    };
    if (error) expect(read).toThrow(/^MOM_(input|override):\d+: /);
    else expect(read()).toEqual({ values, unused });
  });

  // Each was given to MOM6's parser too.
  test.each<[string, ParameterType, unknown]>([
    ["# A = 3", "int", 3],
    ["#A = 3", "int", undefined],
    ["#override define A 3", "int", 3],
    ["#override #undef A", "logical", false],
    ["#undef A", "string", ""],
    ["#define A", "real", undefined],
    ["A = 1;2", "ints", [1, 2]],
    ["A = 1q2", "real", 100],
    ["A = , 2", "reals", [null, 2]],
    ["A = 2*T", "logical", true],
    ["A = -2147483648", "int", -2147483648],
    ["A = -Infinity", "real", -Infinity],
    ["A &\n= 2", "int", 2],
    ["B = A", "int", undefined],
    ["/* */ A = 1", "int", undefined],
  ])("reads %j as %s", (text, type, value) => expect(parse(text).get("A", type)).toEqual(value));

  test.each<[string, ParameterType]>([
    ["A = 2147483648", "int"],
    ["A = 0*1", "ints"],
    ["A = 1e", "real"],
    ["A = .", "real"],
    ["A = yes\n#override A = True", "logical"],
    ["A = 1\n#override A = 2\nA = 1", "int"],
  ])("refuses %j as %s", (text, type) => expect(() => parse(text).get("A", type)).toThrow(InputError));
});

test("times and dates are two views of one value", () => {
  expect(parse("A = 5, 1, 1").get("A", "time")).toEqual([1461, 0]);
  expect(parse("A = 1460.5").get("A", "date")).toEqual([4, 12, 31, 12, 0, 0]);
  expect(parse("A = 1900-2-29").get("A", "date")).toEqual([1900, 2, 29, 0, 0, 0]);
  expect(() => parse("A = -1.0").get("A", "time")).toThrow("MOM_input:1: Cannot read A");
  const date = fc.tuple(
    fc.integer({ min: 1, max: 9999 }),
    fc.integer({ min: 1, max: 12 }),
    fc.integer({ min: 1, max: 28 }),
  );
  fc.assert(
    fc.property(
      date,
      (parts) => void expect(parse(`A = ${parts}, 23, 5`).get("A", "date")).toEqual([...parts, 23, 5, 0]),
    ),
    { seed: 1 },
  );
});

test("a conflict names both lines", () => {
  const files = [
    { name: "MOM_input", text: "! step\nDT = 900.0" },
    { name: "MOM_override", text: "\n\n\nDT = 600.0" },
  ];
  expect(() => parseParameters(files).get("DT", "real")).toThrow(/^MOM_override:4: DT .* at MOM_input:2\. .*#override/);
});

test("overrides and surprising readings get one warning each", () => {
  const warnings: string[] = [];
  const parameters = parse("A = 1\n#override A = 2\nB = 1.0/3.0\n#define C False", warnings);
  for (let round = 0; round < 2; round++) {
    expect([parameters.get("A", "int"), parameters.get("B", "real"), parameters.get("C", "logical")]).toEqual([
      2,
      1,
      true,
    ]);
  }
  expect(warnings).toEqual([
    "MOM_input:2: 'A = 2' overrides MOM_input:1.",
    "MOM_input:3: MOM6 reads 'B = 1.0/3.0' as B = 1, and so do we.",
    "MOM_input:4: MOM6 reads '#define C False' as C = true, and so do we.",
  ]);
});

test("a forced setting wins over an override", () => {
  const parameters = new ParameterSet([{ name: "f", text: "#override A = 1" }], () => {}, [
    { name: "--set", text: "A = 2" },
  ]);
  expect(parameters.get("A", "int")).toBe(2);
});

test("slips are told from the parameters of other modules", () => {
  const text =
    "RHO0 = 1\nEQN_OF_STAET = 1\nboussinesq = F\nKD = 1\nKH_VEL_SCALE = 1\nstray words\n# a remark\n#overide KV = 1";
  const suspects = suspectLines(parse(text), ["RHO_0", "EQN_OF_STATE", "BOUSSINESQ", "KV"]);
  expect(suspects.map(({ line, message }) => [line.line, /mean (\w+)/.exec(message)?.[1]])).toEqual([
    [1, "RHO_0"],
    [2, "EQN_OF_STATE"],
    [3, "BOUSSINESQ"],
    [6, undefined],
    [8, undefined],
  ]);
});

test("any text gives values or an InputError with its line", () => {
  const pieces =
    "A|B%|%|#define |#undef |#override | = |=|\n|\r| |,|*|/|/*|*/|!|&|\\|\"|'|1|-|.|e|T|:|99999999999*".split("|");
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(text, fc.constantFrom(...PARAMETER_TYPES), (tail, type) => {
      try {
        const parameters = parse(`A = ${tail}`);
        parameters.get("A", type);
        for (const name of parameters.names()) parameters.get(name, likelyType(parameters.setting(name)));
      } catch (problem) {
        expect(problem).toBeInstanceOf(InputError);
        expect((problem as Error).message).toMatch(/^MOM_input:\d+: /);
      }
    }),
    { seed: 20, numRuns: 3000 },
  );
});
