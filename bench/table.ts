import type { Result } from "./measure.js";
import type { Spread } from "./rounds.js";
import type { Report } from "./suite.js";

/** A table's columns: each heading, with how to fill it from a row. */
type Columns<Row> = Readonly<Record<string, (row: Row) => string | undefined>>;

/** The report for people: Markdown tables, padded to read well in a terminal. */
export function reportText(report: Report): string {
  const isSoftware = report.software && report.results.length + report.files.length > 0;
  return [
    `${report.processor}, Node ${report.node}. ${Object.values(report.engines).join("; ")}.`,
    "Times are medians. A ratio is taken within each round of alternating runs, and given as median (range).",
    kernelTable(report),
    peerTable(report),
    hostTable(report),
    fileTable(report),
    isSoftware && "The shaders ran on a software adapter: these figures say nothing of a hardware GPU.",
  ]
    .filter(Boolean)
    .join("\n\n");
}

function kernelTable(report: Report): string {
  const names = [...new Set(report.results.map((result) => result.case))];
  const rows = names.map((name) => ({ name, gpu: resultOf(report, name, "gpu"), cpu: resultOf(report, name, "cpu") }));
  return table(rows, {
    Case: ({ name }) => name,
    Cells: ({ gpu, cpu }) => grouped((gpu ?? cpu)?.cells ?? 0),
    [`${shaderLabel(report)}, ms`]: ({ gpu }) => gpu && milliseconds(gpu.kernelSeconds),
    "With transfers, ms": ({ gpu }) => gpu && milliseconds(gpu.totalSeconds),
    "CPU, ms": ({ cpu }) => cpu && milliseconds(cpu.kernelSeconds),
    "Times the CPU": ({ gpu }) => withRange(gpu?.timesCpu),
    "Wins from": ({ gpu }) => gpu && winsFrom(gpu),
    "Bytes a cell (least)": ({ gpu }) => gpu && `${gpu.bytesPerCell.toFixed(0)} (${gpu.leastBytesPerCell.toFixed(0)})`,
    Error: ({ gpu: { error } = {} }) =>
      error && `${error.value.toExponential(0)}${error.unit === "relative" ? "" : ` ${error.unit}`}`,
  });
}

function peerTable(report: Report): string {
  const inverse = ({ median, least, most }: Spread): Spread => ({
    median: 1 / median,
    least: 1 / most,
    most: 1 / least,
  });
  return table(report.peers, {
    Case: (row) => row.case,
    "Peer (float64)": ({ peer }) => peer,
    "Peer, ms": ({ seconds }) => milliseconds(seconds),
    "Shader's speed (f32) over the peer's": ({ timesPeer: { gpu } }) => withRange(gpu),
    "CPU back end's time over the peer's": ({ timesPeer: { cpu } }) => withRange(cpu && inverse(cpu)),
    Answers: ({ agrees, comparison }) => `${agrees ? "" : "DISAGREES: "}${comparison}`,
  });
}

function hostTable({ host }: Report): string {
  return table(host, {
    Case: (row) => row.case,
    "Host, ms": ({ hostSeconds }) => milliseconds(hostSeconds),
    Copies: ({ copies }) => withRange(copies),
    "Million cells a second": ({ cells, hostSeconds }) => (cells / hostSeconds / 1e6).toFixed(0),
    "Host with fields on the device, ms": ({ residentSeconds }) => milliseconds(residentSeconds),
  });
}

function fileTable(report: Report): string {
  const labels = { gpu: shaderLabel(report), cpu: "CPU", idle: "A GPU that takes no time" };
  return table(report.files, {
    Case: (row) => row.case,
    Cells: ({ cells }) => grouped(cells),
    "Back end": ({ backend }) => labels[backend],
    "Read, compute, write in turn, s": ({ stageSeconds }) =>
      Object.values(stageSeconds)
        .map((seconds) => seconds.toFixed(2))
        .join(", "),
    "Whole job, s": ({ seconds }) => withRange(seconds),
  });
}

function winsFrom({ winsFromCells: cells, sizes }: Result): string | undefined {
  if (cells === undefined || sizes.length === 1) return undefined;
  return cells === null ? "never" : `${cells === sizes[0].cells ? "≤ " : ""}${grouped(cells)}`;
}

export function shaderLabel({ software }: Report): string {
  return software ? "Software adapter" : "GPU";
}

export function resultOf({ results }: Report, name: string, backend: "gpu" | "cpu"): Result | undefined {
  return results.find((result) => result.case === name && result.backend === backend);
}

export function milliseconds(seconds: number): string {
  return (1000 * seconds).toFixed(seconds < 0.001 ? 2 : seconds < 0.1 ? 1 : 0);
}

function grouped(count: number): string {
  return count.toLocaleString("en-US");
}

function withRange(spread: Spread | undefined): string | undefined {
  const shown = (value: number): string => value.toFixed(value < 0.995 ? 2 : value < 19.95 ? 1 : 0);
  return spread && `${shown(spread.median)} (${shown(spread.least)} to ${shown(spread.most)})`;
}

/** A column with nothing in it is left out, and so is a table with no rows. */
function table<Row>(rows: readonly Row[], columns: Columns<Row>): string {
  const filled = Object.entries(columns)
    .map(([heading, cell]) => [heading, ...rows.map((row) => cell(row) ?? "")])
    .filter((cells) => cells.slice(1).some(Boolean));
  const padded = filled.map(([heading, ...cells]) => {
    const width = Math.max(heading.length, ...cells.map((cell) => cell.length));
    return [heading, "-".repeat(width), ...cells].map((cell) => cell.padEnd(width));
  });
  return (padded[0] ?? []).map((_, line) => `| ${padded.map((cells) => cells[line]).join(" | ")} |`).join("\n");
}
