import { type CellRaster, type DeviceField, type Engine, type FloatArray, waterFriction, windSea } from "halocline";
import { algorithmOf, FIELDS, type FieldName } from "../fields.js";
import type { Settings } from "../settings.js";
import { type Algorithm, COMPARISON, fluxOutputs, KERNELS } from "./formulas.js";
import type { Quantity } from "./quantity.js";
import { type Axis, type Probe, type Reading, type Result, type Source, timed } from "./source.js";

/** The inputs of a flux kernel. */
export type Weather = Readonly<Record<string, number | FloatArray>>;

/** Weather on a map, step by step. */
export interface WeatherRecord {
  readonly name: string;
  readonly raster: CellRaster;
  readonly axis: Axis;
  read(step: number, algorithm: Algorithm): Promise<Weather>;
}

/** The depth of the ocean's boundary layer, which the Langmuir number needs and weather does not give [m]. */
const BOUNDARY_LAYER_DEPTH = 50;
/** BVW's `ss_prm` for each kind of sea state that can be given. */
const SEA_STATE_CODES = { age: 2, height: 3 };
/** The most steps in a point's series. */
const SERIES_STEPS = 24;

type Fields = Readonly<Partial<Record<string, DeviceField>>>;

/** The output that each field shows. */
const OUTPUT_OF: Readonly<Partial<Record<FieldName, string>>> = {
  stress: "tau",
  stability: "z_over_L",
  "wave-height": "hsig_1",
  "wave-age": "wa_1",
  langmuir: "La_SL",
};

const OUTPUT_ROWS = [
  ["lhf", "Latent heat", "W m⁻²"],
  ["shf", "Sensible heat", "W m⁻²"],
  ["tau", "Stress", "N m⁻²"],
  ["z_over_L", "Stability, z / L", ""],
  ["hsig_1", "Wave height", "m"],
  ["wa_1", "Wave age", ""],
  ["La_SL", "Langmuir number", ""],
];

/** Name, unit and factor, for each `air_moist_prm`. */
const HUMIDITY_ROWS = [
  ["Specific humidity", "g kg⁻¹", 1000],
  ["Relative humidity", "%", 100],
  ["Dew point", "°C", 1],
  ["Wet bulb", "°C", 1],
] as const;

/** Air-sea fluxes and waves from a weather record. */
export class SurfaceSource implements Source {
  readonly name: string;
  readonly raster: CellRaster;
  readonly axis: Axis;
  private held: Fields[] = [];

  constructor(private readonly record: WeatherRecord) {
    ({ name: this.name, raster: this.raster, axis: this.axis } = record);
  }

  async compute(engine: Engine, settings: Settings): Promise<Result> {
    const step = this.axis.indexIn(settings);
    const weather = await Promise.all(algorithmsOf(settings).map((algorithm) => this.record.read(step, algorithm)));
    this.release();
    const [results, milliseconds] = await timed(engine, () => runAll(engine, weather, settings));
    this.held = results;
    const quantity = quantityOf(results, settings);
    return { quantity, level: 0, work: { cells: quantity.cells, milliseconds } };
  }

  async probe(engine: Engine, settings: Settings, cell: number): Promise<Probe> {
    const { labels, indexIn } = this.axis;
    const count = Math.min(labels.length, SERIES_STEPS);
    const first = Math.max(0, Math.min(indexIn(settings) - SERIES_STEPS / 2, labels.length - count));
    const current = indexIn(settings) - first;
    const weather = await Promise.all(algorithmsOf(settings).map((each) => this.history(each, cell, first, count)));
    const [outputs, subtracted] = await Promise.all((await runAll(engine, weather, settings)).map(readAndDestroy));
    const seriesOf = (name: string): number[] =>
      Array.from(outputs[name], (value, n) => value - (subtracted?.[name][n] ?? 0));
    const rows = rowsOf(settings).filter(([name]) => name in (subtracted ?? outputs));
    const places = Array.from({ length: count }, (_, n) => (count > 1 ? n / (count - 1) : 0.5));
    const annual = this.axis.name === "Month";
    const marks = annual
      ? places.map((share, n) => ({ share, label: labels[n][0] }))
      : [0, count - 1].map((n) => ({ share: places[n], label: labels[first + n] }));
    const values = seriesOf(outputOf(settings));
    return {
      series: { title: annual ? "Annual cycle" : "Time series", values, places, marks, current, downward: false },
      inputs: inputReadings(changedWeather(weather[0], settings, algorithmsOf(settings)[0]), current),
      outputs: rows.map(([output, name, unit]) => ({
        name: subtracted ? `Δ ${name}` : name,
        unit,
        value: seriesOf(output)[current],
      })),
    };
  }

  release(): void {
    for (const fields of this.held.splice(0)) for (const field of Object.values(fields)) field?.destroy();
  }

  /** The weather at one cell, with a value for each of some steps. */
  private async history(algorithm: Algorithm, cell: number, first: number, count: number): Promise<Weather> {
    const history: Record<string, number | Float64Array> = {};
    for (let n = 0; n < count; n++) {
      for (const [name, field] of Object.entries(await this.record.read(first + n, algorithm))) {
        history[name] ??= typeof field === "number" ? field : new Float64Array(count);
        const values = history[name];
        if (typeof values !== "number") values[n] = valueAt(field, cell);
      }
    }
    return history;
  }
}

/** The weather with the visitor's changes to the physics. */
export function changedWeather(weather: Weather, settings: Settings, algorithm: Algorithm): Weather {
  const inputs = { ...weather };
  const change = (name: string, rule: (value: number) => number): void => {
    const field = inputs[name] ?? 0;
    inputs[name] = typeof field === "number" ? rule(field) : field.map(rule);
  };
  for (const name of ["t_skin", "t_bulk"]) if (name in inputs) change(name, (sea) => sea + settings.warming);
  change("wind_spd", (speed) => speed * settings.wind);
  if (!("wind_ang" in KERNELS[algorithm].inputs)) return inputs;
  change("wind_ang", (angle) => angle + settings.angle);
  const { sea, stability } = settings;
  if (sea !== "equilibrium") [inputs.ss_prm, inputs.ss_val] = [SEA_STATE_CODES[sea], settings[sea]];
  return { ...inputs, astab: Number(stability) };
}

function outputOf(settings: Settings): string {
  return (OUTPUT_OF[settings.field] ?? settings.field) + (algorithmOf(settings) === "spread" ? "_spread" : "");
}

/** The outputs in a point's card, with their labels and units. For a spread, they are the field by each formula. */
function rowsOf(settings: Settings): string[][] {
  if (algorithmOf(settings) !== "spread") return OUTPUT_ROWS;
  const { field } = settings;
  return Object.entries(COMPARISON).map(([each, label]) => [
    `${OUTPUT_OF[field] ?? field}_${each}`,
    label,
    FIELDS[field].unit,
  ]);
}

function algorithmsOf(settings: Settings): Algorithm[] {
  const algorithm = algorithmOf(settings);
  return algorithm === "difference" ? ["bvw", "coare"] : [algorithm];
}

/** @param weather One for each of `algorithmsOf(settings)` */
function runAll(engine: Engine, weather: readonly Weather[], settings: Settings): Promise<Fields[]> {
  return Promise.all(
    algorithmsOf(settings).map((algorithm, n) => {
      const inputs = changedWeather(weather[n], settings, algorithm);
      return algorithm === "bvw"
        ? bvwChain(engine, inputs)
        : engine.runOnDevice(KERNELS[algorithm], inputs, { outputs: fluxOutputs(algorithm, inputs) });
    }),
  );
}

/** BVW's stress gives the water's friction velocity, and that the Langmuir number, all on the device. */
async function bvwChain(engine: Engine, inputs: Weather): Promise<Fields> {
  const outputs = [...fluxOutputs("bvw", inputs), "hsig_1", "wa_1"];
  const flux = await engine.runOnDevice(KERNELS.bvw, inputs, { outputs });
  const { ustar } = await engine.runOnDevice(waterFriction, { tau: flux.tau });
  const waves = await engine.runOnDevice(windSea, { ustar, hbl: BOUNDARY_LAYER_DEPTH }, { outputs: ["La_SL"] });
  ustar.destroy();
  const upload = (field: Weather[string]): DeviceField =>
    engine.upload(typeof field === "number" ? new Float32Array(flux.tau.length).fill(field) : field);
  return { ...flux, ...waves, wind: upload(inputs.wind_spd), sst: upload(inputs.t_skin) };
}

function quantityOf([fields, subtracted]: readonly Fields[], settings: Settings): Quantity {
  const name = outputOf(settings);
  const { taux, tauy, [name]: value } = fields;
  const vector = settings.field === "stress" && taux && tauy ? ([taux, tauy] as const) : undefined;
  return { cells: value?.length ?? 0, value, minus: subtracted?.[name], vector };
}

async function readAndDestroy(fields: Fields): Promise<Record<string, FloatArray>> {
  const entries = Object.entries(fields).map(async ([name, field]) => [
    name,
    await field?.read().finally(() => field.destroy()),
  ]);
  return Object.fromEntries(await Promise.all(entries));
}

function valueAt(field: number | FloatArray | undefined, index: number): number {
  return typeof field === "object" ? field[index] : (field ?? NaN);
}

function inputReadings(weather: Weather, index: number): Reading[] {
  const at = (name: string): number => valueAt(weather[name], index);
  const [humidity, humidityUnit, factor] = HUMIDITY_ROWS[at("air_moist_prm")] ?? HUMIDITY_ROWS[0];
  return [
    { name: "Wind speed", value: at("wind_spd"), unit: "m s⁻¹" },
    { name: "Sea temperature", value: at("t_skin" in weather ? "t_skin" : "t_bulk"), unit: "°C" },
    { name: "Air temperature", value: at("t_air"), unit: "°C" },
    { name: humidity, value: at("air_moist_val") * factor, unit: humidityUnit },
    { name: "Pressure", value: at("pressure") / 100, unit: "hPa" },
  ].map((reading) => ({ ...reading, decimals: 1 }));
}
