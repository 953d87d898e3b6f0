import type { Look } from "../fields.js";
import type { Probe, Reading } from "../physics/source.js";
import type { Place } from "../view/camera.js";
import { drawChart } from "./chart.js";
import { find, html, table } from "./dom.js";
import { formatNumber, formatPlace } from "./format.js";

/** Opens the card on the value that the map shows at a place. */
export function showPointValue(place: Place, value: number, { unit, factor, decimals }: Look): void {
  find("#point").hidden = false;
  find("#point-place").textContent = formatPlace(place);
  const figure = html("data", { value }, formatNumber(value * factor, decimals));
  find("#point-value").replaceChildren(...(Number.isFinite(value) ? [figure, ` ${unit}`] : ["No value here"]));
}

/** Adds the point's series, inputs and outputs, if it has any. */
export function showPointDetails(probe: Probe | undefined, { factor }: Look): void {
  const rows = (readings: readonly Reading[]): string[][] =>
    readings.map(({ name, value, unit, decimals }) => [name, formatNumber(value, decimals), unit]);
  const parts = probe?.series.values.some(Number.isFinite)
    ? [drawChart(probe.series, factor), table("Inputs", rows(probe.inputs)), table("Outputs", rows(probe.outputs))]
    : [];
  find("#point-details").replaceChildren(...parts);
}
