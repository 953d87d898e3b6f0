import { ALGORITHMS, type Look } from "../fields.js";
import type { Machine } from "../machine.js";
import type { Result } from "../physics/source.js";
import type { Settings } from "../settings.js";
import { find } from "./dom.js";
import { formatCount, formatDuration, formatNumber } from "./format.js";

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
    [algorithm && ALGORITHMS[algorithm], figure],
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

export async function showWork(work: Result["work"]): Promise<void> {
  if (!work) return;
  find("#timing").textContent = `${formatCount(work.cells)} cells in ${formatDuration(await work.milliseconds)}`;
}
