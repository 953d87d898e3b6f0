import type { Report } from "./suite.js";
import { milliseconds, resultOf, shaderLabel } from "./table.js";

const [WIDTH, LEFT, BAR_SPAN, ROW, TOP] = [760, 190, 400, 18, 56];
const COLOURS = { gpu: "#0f7c8a", cpu: "#9db4bd", peer: "#d98032" };

/** Kernel times as SVG bars: the cases that have a peer, or all if none has. Each case has its own scale. */
export function reportChart(report: Report): string {
  const names = new Set((report.peers.length > 0 ? report.peers : report.results).map((entry) => entry.case));
  const parts: string[] = [];
  let y = TOP;
  for (const name of names) {
    const peer = report.peers.find((entry) => entry.case === name);
    const bars = [
      {
        label: `${shaderLabel(report)}, f32`,
        colour: COLOURS.gpu,
        seconds: resultOf(report, name, "gpu")?.kernelSeconds,
      },
      { label: peer?.peer, colour: COLOURS.peer, seconds: peer?.seconds },
      { label: "CPU back end", colour: COLOURS.cpu, seconds: resultOf(report, name, "cpu")?.kernelSeconds },
    ].flatMap(({ seconds, ...bar }) => (seconds === undefined ? [] : [{ ...bar, seconds }]));
    const longest = Math.max(...bars.map(({ seconds }) => seconds));
    parts.push(text(LEFT - 10, y + 12, name, 'text-anchor="end" font-weight="bold"'));
    for (const { label, colour, seconds } of bars) {
      const width = Math.max(1, Math.round((BAR_SPAN * 0.9 * seconds) / longest));
      parts.push(`<rect x="${LEFT}" y="${y}" width="${width}" height="${ROW - 3}" fill="${colour}"/>`);
      parts.push(text(LEFT + width + 6, y + 12, `${milliseconds(seconds)} ms  ${label}`));
      y += ROW;
    }
    y += ROW / 2;
  }
  const title = "Median kernel time, shorter is better";
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 6}" font-family="sans-serif" font-size="12">
<title>${title}</title>
<rect width="100%" height="100%" fill="#fff"/>
${text(12, 22, title, 'font-size="15" font-weight="bold"')}
${text(12, 40, `${report.processor}; ${report.engines.cpu ?? report.engines.gpu}`, 'fill="#555"')}
${parts.join("\n")}
</svg>
`;
}

function text(x: number, y: number, content: string, attributes = ""): string {
  return `<text x="${x}" y="${y}" ${attributes}>${content.replace(/[<>&]/g, (char) => `&#${char.charCodeAt(0)};`)}</text>`;
}
