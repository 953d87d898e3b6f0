import { CASES } from "../../../bench/all-cases.js";
import { reportChart } from "../../../bench/chart.js";
import { FILE_CASES } from "../../../bench/file-cases.js";
import { idleEngine } from "../../../bench/host.js";
import { aerobulk } from "../../../bench/peers/aerobulk.js";
import { gsw } from "../../../bench/peers/gsw.js";
import { mom6 } from "../../../bench/peers/mom6.js";
import { PARTS, type Part, runSuite } from "../../../bench/suite.js";
import { reportText } from "../../../bench/table.js";
import { FaultTolerantEngine } from "../../engine/engine.js";
import { nodePlatform } from "../../engine/platform/node.js";
import type { Engine } from "../../engine/types.js";
import { InputError, messageOf } from "../../errors.js";
import { writeOutputFile } from "../../formats/output/file.js";
import { checkOutput } from "../../formats/output/target.js";
import { didYouMean } from "../../suggest.js";
import type { Arguments, Command, Context } from "../command.js";

const PEERS = [aerobulk, mom6, gsw];
const NAMES = [...CASES, ...FILE_CASES].map(({ name }) => name);
const SCALES = [0.001, 0.01, 0.1, 1];

export const command: Command = {
  usage: "[--case NAME]... [--part P]... [--backend B] [--json]",
  description: `Times each kernel on the GPU and the CPU at several sizes, the host's share of a run,\nand whole jobs from file to file.\nCases: ${NAMES.join(", ")}.`,
  flags: {
    case: { value: "NAME", repeatable: true, description: "Time only this case" },
    part: { value: PARTS.join("|"), repeatable: true, description: "Time only this part" },
    rounds: { value: "N", description: "Rounds of alternating runs (default 3 to 15, and 5 beside a peer)" },
    backend: { value: "auto|gpu|cpu", description: "Time only this back end (default auto: both)" },
    threads: { value: "N", description: "Threads of the CPU back end (default 1, the plain oracle)" },
    scale: {
      value: "S",
      repeatable: true,
      description: `A size, as a share of the standard one (default ${SCALES.join(", ")})`,
    },
    json: { description: "Print JSON in place of the table" },
    output: { value: "FILE.json", short: "o", description: "Also write the JSON to a file" },
    chart: { value: "FILE.svg", description: "Also draw the kernel times" },
    ...Object.fromEntries(PEERS.map(({ flag, help }) => [flag, { value: "PATH", description: help }])),
  },

  async run(args, context) {
    if (args.positionals.length > 0)
      throw new InputError(`bench takes no ${args.positionals[0]}; name a case with --case.`);
    const names = args.has("case") ? args.values("case").map(checkedName) : NAMES;
    const cases = names.flatMap((name) => CASES.filter((each) => each.name === name));
    const fileCases = names.flatMap((name) => FILE_CASES.filter((each) => each.name === name));
    const scales = args.has("scale") ? args.values("scale").map(scaleOf) : SCALES;
    const parts = new Set(args.has("part") ? args.values("part").map(partNamed) : PARTS);
    const rounds = args.has("rounds") ? countOf(args, "rounds") : undefined;
    const peers = PEERS.filter(({ flag }) => args.has(flag)).map((peer) => ({ peer, path: args.required(peer.flag) }));
    for (const path of [...args.values("output"), ...args.values("chart")]) await checkOutput(path, "file", []);

    const oracle = await FaultTolerantEngine.open(nodePlatform, {
      backend: "cpu",
      threads: args.has("threads") ? countOf(args, "threads") : 1,
      onWarning: () => {},
    });
    let gpu: FaultTolerantEngine | undefined;
    let idle: Engine | undefined;
    try {
      gpu = await gpuEngine(args, context);
      const engines = [...(gpu ? [gpu] : []), ...(args.value("backend") === "gpu" ? [] : [oracle])];
      if (gpu && (parts.has("host") || parts.has("files"))) {
        idle = await idleEngine().catch(
          (problem) => void context.warn(`The host is not timed: ${messageOf(problem)}.`),
        );
      }
      const report = await runSuite({
        cases,
        engines,
        oracle,
        fileCases,
        parts,
        idle,
        scales,
        rounds,
        peers,
        progress: context.log,
      });
      if (report.results.length + report.host.length + report.files.length === 0) {
        throw new InputError(
          "There is nothing to time. The part host needs an adapter, and the part files has the cases that end in -file.",
        );
      }
      const json = JSON.stringify(report, null, 2);
      context.print(args.has("json") ? json : reportText(report));
      for (const path of args.values("output")) await writeOutputFile(path, `${json}\n`, { inputs: [] });
      for (const path of args.values("chart")) await writeOutputFile(path, reportChart(report), { inputs: [] });
      const wrong = report.peers.find(({ agrees }) => !agrees);
      if (wrong) throw new Error(`${wrong.peer} computed something else in ${wrong.case}: ${wrong.comparison}.`);
    } finally {
      idle?.destroy();
      gpu?.destroy();
      oracle.destroy();
    }
  },
};

async function gpuEngine(args: Arguments, context: Context): Promise<FaultTolerantEngine | undefined> {
  if (args.value("backend") === "cpu") return undefined;
  try {
    return await FaultTolerantEngine.open(nodePlatform, { backend: "gpu", onWarning: () => {} });
  } catch (problem) {
    if (args.value("backend") === "gpu" || problem instanceof InputError) throw problem;
    context.warn(`${messageOf(problem)} Timing only the CPU.`);
    return undefined;
  }
}

function checkedName(name: string): string {
  if (NAMES.includes(name)) return name;
  throw new InputError(`There is no case ${name}.${didYouMean(name, NAMES)} The cases are ${NAMES.join(", ")}.`);
}

function partNamed(name: string): Part {
  const part = PARTS.find((each) => each === name);
  if (!part) throw new InputError(`--part ${name} is not one of ${PARTS.join(", ")}.`);
  return part;
}

function countOf(args: Arguments, flag: string): number {
  const text = args.required(flag);
  if (!/^[1-9]\d*$/.test(text)) throw new InputError(`--${flag} ${text} is not a whole number of at least 1.`);
  return Number(text);
}

function scaleOf(text: string): number {
  const scale = Number(text);
  if (!(scale >= 0.001 && scale <= 10)) throw new InputError(`--scale ${text} is not a number from 0.001 to 10.`);
  return scale;
}
