import type { Place } from "../view/camera.js";

/** Three significant digits, or `decimals` places, with a true minus sign. A missing value is a dash. */
export function formatNumber(value: number, decimals?: number): string {
  if (!Number.isFinite(value)) return "–";
  const places = decimals ?? (Math.abs(value) >= 999.5 ? 0 : undefined);
  return (places === undefined ? value.toPrecision(3) : value.toFixed(places)).replaceAll("-", "−");
}

export function formatPlace([lon, lat]: Place): string {
  return `${Math.abs(lat).toFixed(1)}° ${lat < 0 ? "S" : "N"}, ${Math.abs(lon).toFixed(1)}° ${lon < 0 ? "W" : "E"}`;
}

export function formatDuration(milliseconds: number): string {
  return milliseconds < 999.5 ? `${formatNumber(milliseconds)} ms` : `${formatNumber(milliseconds / 1000)} s`;
}

export function formatCount(count: number): string {
  return count.toLocaleString("en-GB");
}
