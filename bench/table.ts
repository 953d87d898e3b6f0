import type { Result } from "./measure.js";
import type { Report } from "./suite.js";

/** The report for people: Markdown tables, padded to read well in a terminal. */
export function reportText(report: Report): string {
  const shader = shaderLabel(report);
  const label = ({ backend }: Result): string => (backend === "gpu" ? shader : "CPU");
  const rows = report.results.map((result) => {
    const cpu = resultOf(report, result.case, "cpu");
    const { error, winsFromCells: wins } = result;
    return [
      result.case,
      label(result),
      result.cells.toLocaleString("en-US"),
      milliseconds(result.kernelSeconds),
      milliseconds(result.totalSeconds),
      cpu && cpu !== result ? ratio(cpu.kernelSeconds, result.kernelSeconds) : "",
      wins === undefined
        ? ""
        : wins === null
          ? "never"
          : `${wins === result.sizes[0].cells ? "≤ " : ""}${wins.toLocaleString("en-US")}`,
      `${result.bytesPerCell.toFixed(0)} (${result.leastBytesPerCell.toFixed(0)})`,
      error ? `${error.value.toExponential(0)}${error.unit === "relative" ? "" : ` ${error.unit}`}` : "",
    ];
  });
  const peerRows = report.peers.map((peer) => [
    peer.case,
    peer.peer,
    milliseconds(peer.seconds),
    ...(["gpu", "cpu"] as const).map((backend) => {
      const ours = resultOf(report, peer.case, backend);
      return ours ? ratio(peer.seconds, ours.kernelSeconds) : "";
    }),
    `${peer.agrees ? "" : "DISAGREES: "}${peer.comparison}`,
  ]);
  return [
    `${report.processor}, Node ${report.node}. ${Object.values(report.engines).join("; ")}.`,
    table(
      [
        "Case",
        "Back end",
        "Cells",
        "Kernel, ms",
        "With transfers, ms",
        "Times the CPU",
        "Wins from",
        "Bytes a cell (least)",
        "Error",
      ],
      rows,
    ),
    ...(peerRows.length > 0
      ? [
          table(
            ["Case", "Peer (float64)", "Peer, ms", `${shader} (f32), times the peer`, "CPU, times the peer", "Answers"],
            peerRows,
          ),
        ]
      : []),
    ...(report.software ? ["The shaders ran on a software adapter: these figures say nothing of a hardware GPU."] : []),
  ].join("\n\n");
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

function ratio(theirs: number, ours: number): string {
  return (theirs / ours).toFixed(theirs < ours ? 2 : 1);
}

function table(header: string[], rows: string[][]): string {
  const widths = header.map((title, n) => Math.max(title.length, ...rows.map((row) => row[n].length)));
  const line = (cells: string[]): string => `| ${cells.map((cell, n) => cell.padEnd(widths[n])).join(" | ")} |`;
  return [line(header), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)].join("\n");
}
