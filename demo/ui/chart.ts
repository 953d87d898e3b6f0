import { scaleTicks } from "halocline";
import type { Series } from "../physics/source.js";
import { svg } from "./dom.js";

const WIDTH = 248;

interface Mark {
  /** From 0 to 1 along its axis. */
  readonly share: number;
  readonly label: string;
}

/** A line chart of a series in time, or of a profile with depth running down. One point is marked. */
export function drawChart({ title, values, places, marks, current, downward }: Series, factor: number): SVGElement {
  const height = downward ? 170 : 108;
  const box = { left: 44, right: WIDTH - 12, top: 8, bottom: height - 18 };
  const { shareOf, ticks } = valueAxis(values.map((value) => value * factor));
  const x = (share: number): number => box.left + share * (box.right - box.left);
  const y = (share: number): number => box.top + (downward ? share : 1 - share) * (box.bottom - box.top);
  const points = values.map((value, n) => {
    const share = shareOf(value * factor);
    return downward ? [x(share), y(places[n])] : [x(places[n]), y(share)];
  });
  const drawn = (n: number): boolean => Number.isFinite(values[n]);
  // A point between two gaps becomes a dot.
  const path = points.map((point, n) => (drawn(n) ? `${drawn(n - 1) ? "" : `M${point}`}L${point}` : "")).join("");
  return svg(
    "svg",
    { class: "chart", viewBox: `0 0 ${WIDTH} ${height}`, role: "img", "aria-label": title },
    ...(downward ? marks : ticks).flatMap(({ share, label }) => [
      svg("line", { x1: box.left, x2: box.right, y1: y(share), y2: y(share) }),
      svg("text", { x: box.left - 5, y: y(share) + 3.5, "text-anchor": "end" }, label),
    ]),
    ...(downward ? ticks : marks).map(({ share, label }) =>
      svg("text", { x: x(share), y: height - 3, "text-anchor": anchorOf(share, label) }, label),
    ),
    svg("path", { d: path }),
    ...(drawn(current) ? [svg("circle", { cx: points[current][0], cy: points[current][1], r: 3.5 })] : []),
  );
}

/** A long label at an end of the axis is kept inside the chart. */
function anchorOf(share: number, label: string): string {
  if (label.length <= 4) return "middle";
  return share < 0.05 ? "start" : share > 0.95 ? "end" : "middle";
}

function valueAxis(values: readonly number[]): { shareOf(value: number): number; ticks: Mark[] } {
  const finite = values.filter(Number.isFinite);
  const [least, most] = finite.length > 0 ? [Math.min(...finite), Math.max(...finite)] : [0, 1];
  const isLevel = most - least <= 1e-4 * Math.abs(most);
  const margin = isLevel ? 0.1 * Math.abs(most) || 1 : 0.08 * (most - least);
  const [low, high] = [least - margin, most + margin];
  const shareOf = (value: number): number => (value - low) / (high - low);
  return { shareOf, ticks: scaleTicks(low, high, 5).map(({ value, label }) => ({ share: shareOf(value), label })) };
}
