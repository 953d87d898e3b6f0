import type { Look } from "../fields.js";
import type { Machine } from "../machine.js";
import type { Result } from "../physics/source.js";
import type { Settings } from "../settings.js";
import { find } from "./dom.js";
import { formatCount, formatDuration, formatNumber } from "./format.js";

const ALGORITHM_NAMES = { bvw: "BVW", coare: "COARE 3.6", difference: "BVW minus COARE 3.6" };

export function showHeading(
  look: Look,
  source: string,
  step: string,
  algorithm?: Settings["algorithm"],
  mean = NaN,
): void {
  const figure = Number.isFinite(mean) ? `area mean ${formatNumber(mean * look.factor)} ${look.unit}` : "";
  const lines = [
    [step, source],
    [algorithm && ALGORITHM_NAMES[algorithm], figure],
  ];
  find("#title").textContent = look.title;
  find("#subtitle").textContent = lines.map((parts) => parts.filter(Boolean).join(" · ")).join("\n");
  find("#earth").ariaLabel = `Map: ${look.title}, ${step}`;
}

export function showMachine({ engine, description, whyCpu }: Machine): void {
  find("#engine").textContent = description;
  find("#engine").classList.toggle("hardware", !whyCpu && !engine.info.software);
  find("#projection").hidden = whyCpu !== undefined;
  find("#fallback").hidden = whyCpu === undefined;
  find("#fallback").textContent = `${whyCpu}: computing on the CPU`;
}

export function showWork(work: Result["work"]): void {
  if (work) find("#timing").textContent = `${formatCount(work.cells)} cells in ${formatDuration(work.milliseconds)}`;
}
