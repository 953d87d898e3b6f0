import { describe, expect, it } from "vitest";
import { CASES } from "../bench/all-cases.js";
import { FILE_CASES } from "../bench/file-cases.js";
import { idleEngine } from "../bench/host.js";
import { crossover } from "../bench/measure.js";
import { inRounds, spreadOf } from "../bench/rounds.js";
import { runSuite } from "../bench/suite.js";
import { reportText } from "../bench/table.js";
import { LONG_JOB } from "../src/engine/weigh.js";
import { KERNELS } from "../src/kernels.js";
import { line } from "./engine/sample-kernels.js";
import { useEngine } from "./support/engines.js";

it("has a case for every kernel", () => {
  expect(
    KERNELS.filter((kernel) => !CASES.some((benchCase) => benchCase.kernel === kernel)).map(({ name }) => name),
  ).toEqual([]);
});

describe("the size at which the GPU starts to win", () => {
  const sizes = (...seconds: number[]) =>
    seconds.map((totalSeconds, n) => ({ cells: 100 ** (n + 1), kernelSeconds: 0, totalSeconds }));

  it("lies between the last loss and the next win", () => expect(crossover(sizes(2, 1), sizes(1, 2))).toBe(1000));
  it("is the smallest size if it always wins", () => expect(crossover(sizes(1, 1), sizes(2, 2))).toBe(100));
  it("is null if it loses at the largest", () => expect(crossover(sizes(1, 3), sizes(2, 2))).toBeNull());
});

it("takes medians, and stops its rounds when patience or their number runs out", async () => {
  expect(spreadOf([9, 1, 2])).toEqual({ median: 2, least: 1, most: 9 });
  expect(spreadOf([10, 1, 2, 4]).median).toBe(3);
  const count = async (patience: number) => (await inRounds({ least: 2, most: 5, patience }, async () => 0)).length;
  expect([await count(0), await count(60)]).toEqual([2, 5]);
});

describe("a report", () => {
  const [gpu, cpu] = [useEngine("gpu"), useEngine("cpu")];
  const workload = () => ({ inputs: { a: 2, x: new Float32Array(100) }, settings: {}, cells: 100 });
  const plan = () => ({
    cases: [{ name: "line", description: "", kernel: line, workload }],
    engines: [gpu(), cpu()],
    oracle: cpu(),
    fileCases: [],
    parts: new Set(["kernels"]),
    scales: [1],
    rounds: 3,
    peers: [],
    progress() {},
  });

  it("gives a peer's median, and keeps a round in which it disagreed", async () => {
    const seconds = [30, 10, 20];
    const run = async () => ({ seconds: seconds.shift(), agrees: seconds.length !== 1, comparison: "compared" });
    const peers = [{ peer: { name: "Other", cases: ["line"], run }, path: "" }];
    const report = await runSuite({ ...plan(), peers } as never);
    expect(report.peers).toMatchObject([{ seconds: 20, rounds: 3, agrees: false }]);
    expect(reportText(report)).toMatch(/Other +\| 20000 .* to .*DISAGREES: compared/);
    // A hundred cells take less than one step of the timestamps.
    expect(report.results[0].kernelSeconds).toBeGreaterThan(0);
  });

  it.each(FILE_CASES.slice(0, 2))("gives the stages of $name", async (fileCase) => {
    const only = { fileCases: [fileCase], parts: new Set(["files"]), engines: [cpu()], scales: [0.001], rounds: 1 };
    const { files } = await runSuite({ ...plan(), ...only } as never);
    expect(files).toMatchObject([{ case: fileCase.name, backend: "cpu", cells: 6 * 23 * 46 }]);
    expect(Math.min(files[0].seconds.median, ...Object.values(files[0].stageSeconds))).toBeGreaterThan(0);
  });

  it.skipIf(process.versions.deno)("gives the host's share of a run", async () => {
    const idle = await idleEngine();
    const { host, results } = await runSuite({ ...plan(), parts: new Set(["host"]), idle } as never);
    await expect(idle.expect(LONG_JOB)).resolves.toBeUndefined();
    idle.destroy();
    expect([results, host]).toMatchObject([[], [{ case: "line", cells: 100 }]]);
    expect(Math.min(host[0].copies.least, host[0].hostSeconds, host[0].residentSeconds)).toBeGreaterThan(0);
  });
});
