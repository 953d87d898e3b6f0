import { describe, expect, it } from "vitest";
import { edgeValues } from "../../src/pressure-force/index.js";
import { fixture } from "../support/cli.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { useMissingCheck } from "../support/missing.js";
import { loadCase } from "../support/mom6-case.js";
import { expectWithin } from "./bounds.js";

const CASES = ["ice-correction", "ice-flattest"];
const caseOf = (name: string) => loadCase(fixture("pressure-force", name), edgeValues);

describe.each(BACKENDS)("on the %s", (backend) => {
  const engine = useEngine(backend);
  const [T, S] = backend === "cpu" ? [3e-15, 3e-15] : [5e-7, 4e-7];

  it.each(CASES)("matches MOM6 in %s", async (name) => {
    const { inputs, settings, expected } = await caseOf(name);
    expectWithin(await engine().run(edgeValues, inputs, settings), expected, inputs, {
      T_t: T,
      T_b: T,
      S_t: S,
      S_b: S,
    });
  });

  it("finds a straight line again in uneven layers", async () => {
    const inputs = { h: [10, 30, 20, 40], Temp: [19.5, 17.5, 15, 12], Salt: [34.5, 36.5, 39, 42], wet: [1] };
    const { T_t, S_b } = await engine().run(edgeValues, inputs, { grid: { nx: 1, nz: 4 } });
    expect([...T_t, ...S_b]).toEqual([20, 19, 16, 14, 35, 38, 40, 44].map((value) => expect.closeTo(value, 5)));
  });
});

describe("a missing input", () => {
  const check = useMissingCheck();

  it.each(CASES)("spoils the same on both back ends in %s", async (name) => {
    const { inputs, settings } = await caseOf(name);
    expect((await check(edgeValues, { ...inputs, wet: 1 }, settings)).Temp).toEqual(["T_t", "T_b", "S_t", "S_b"]);
  });
});
