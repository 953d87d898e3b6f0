import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { bvwFlux, createEngine, InputError } from "../../src/node.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { line } from "./sample-kernels.js";

const weather = { wind_spd: 5, t_air: 10, t_skin: 12, air_moist_prm: 1, air_moist_val: 0.8 };

async function refusal(call: () => unknown) {
  const problem = await (async () => call())().catch((problem) => problem);
  expect(problem).toBeInstanceOf(InputError);
  return problem.message;
}

it.each([
  ["cpu", 'such as { backend: "cpu" }, not "cpu"'],
  [{ backend: "GPU" }, 'backend must be one of auto, gpu, cpu, not "GPU"'],
  [{ thread: 2 }, "no option thread. Did you mean threads?"],
  [{ threads: "2" }, 'threads must be a whole number of at least 1, not "2"'],
  [{ tileBytes: NaN }, "tileBytes must be a number above 0, not NaN"],
  [{ device: Promise.resolve() }, "device must be a GPUDevice, not a Promise"],
  [{ onWarning: true }, "onWarning must be a function"],
])("refuses an engine with %o", async (options, message) => {
  expect(await refusal(() => createEngine(options as never))).toContain(message);
});

describe("a run", () => {
  const engine = useEngine("cpu");

  it.each([
    [{ preset: "mft" }, "no setting preset. It is an option: pass { options: { preset } }"],
    [{ nx: 3 }, "It belongs to the grid"],
    [{ salinity: 0.035 }, "It is an input"],
    [{ output: ["lhf"] }, "Did you mean outputs?"],
    [{ outputs: "lhf" }, 'outputs must be a list of names, not "lhf"'],
    [{ grid: { nx: 1, periodicX: "false" } }, 'grid.periodicX must be true or false, not "false"'],
    [{ grid: [4, 3] }, "grid must be an object"],
    [{ grid: { ny: 3 } }, "grid.nx must be a whole number"],
    [{ options: new Map() }, "options must be an object"],
    [{ signal: new AbortController() }, "signal must be an AbortSignal, not an AbortController"],
    [["lhf"], "The settings must be an object"],
  ])("is refused with the settings %o", async (settings, message) => {
    expect(await refusal(() => engine().run(bvwFlux, weather, settings as never))).toContain(message);
  });

  it.each([
    [[[1], [2]], "an array that holds arrays"],
    [["1"], 'an array that holds "1"'],
    [new Int16Array(2), "an Int16Array"],
    [Promise.resolve(1), "a Promise"],
  ])("is refused with the input %o", async (x, message) => {
    expect(await refusal(() => engine().run(line, { a: 1, x } as never))).toContain(`not ${message}`);
  });

  it("is refused with a kernel's name, as is an upload of text", async () => {
    expect(await refusal(() => engine().run("bvw" as never, weather))).toContain("must be a kernel");
    expect(await refusal(() => engine().upload("12" as never))).toContain("upload takes");
  });

  it("takes JSON's null for a missing value, and for a setting that is not given", async () => {
    const { y } = await engine().run(line, { a: 1, x: [1, null] as never }, { outputs: null, signal: null } as never);
    expect([...y]).toEqual([2, NaN]);
  });
});

describe.each(BACKENDS)("on the %s", (backend) => {
  const warnings: string[] = [];
  const engine = useEngine(backend, { onWarning: (message) => warnings.push(message) });

  it("typed arrays of another realm serve as inputs", async () => {
    const inputs = runInNewContext("({ a: Float64Array.of(2, 3), x: Float32Array.of(9, 4, 5).subarray(1) })");
    expect([...(await engine().run(line, inputs)).y]).toEqual([9, 16]);
  });

  it("a number out of range gets a warning that names it", async () => {
    await engine().run(bvwFlux, weather, { outputs: ["lhf"] });
    expect(warnings).toEqual([]);
    const { lhf } = await engine().run(bvwFlux, { ...weather, salinity: 35 }, { outputs: ["lhf"] });
    expect(lhf[0]).toBeNaN();
    expect(warnings).toEqual([expect.stringMatching(/^salinity = 35 is outside the range that bvw takes, 0 to 0\./)]);
  });
});
