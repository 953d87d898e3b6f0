import type { CellRaster, ColourScale, Engine } from "halocline";
import type { Settings } from "../settings.js";
import type { Quantity } from "./quantity.js";

/** Data that fields are computed from: a climatology, or the visitor's file. */
export interface Source {
  /** In words, for the heading. */
  readonly name: string;
  readonly raster: CellRaster;
  readonly axis: Axis;
  /** Runs the kernels that the settings call for. The result is good until the next call. */
  compute(engine: Engine, settings: Settings): Promise<Result>;
  /** What goes in and comes out at one cell. Call it after `compute`, with the same settings. */
  probe(engine: Engine, settings: Settings, cell: number): Promise<Probe>;
  /** Hands back the memory of the last result. */
  release(): void;
}

/** What the slider runs along. */
export interface Axis {
  readonly name: string;
  readonly labels: readonly string[];
  indexIn(settings: Settings): number;
  settingsAt(index: number): Partial<Settings>;
}

export interface Result {
  readonly quantity: Quantity;
  readonly level: number;
  /** For a field whose range depends on the level. */
  readonly range?: Pick<ColourScale, "low" | "high">;
  /** The cells computed and the time that it took, if any kernel had to run. */
  readonly work?: { readonly cells: number; readonly milliseconds: Promise<number> };
}

export interface Reading {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  readonly decimals?: number;
}

/** The field at one cell, through time or depth. */
export interface Series {
  readonly title: string;
  readonly values: readonly number[];
  /** Where each value lies along the axis, from 0 to 1. */
  readonly places: readonly number[];
  readonly marks: readonly { readonly share: number; readonly label: string }[];
  /** The index of the value on the map. */
  readonly current: number;
  readonly downward: boolean;
}

export interface Probe {
  readonly series: Series;
  readonly inputs: readonly Reading[];
  readonly outputs: readonly Reading[];
}

/** Times some work, including what it leaves queued on the device. The value does not wait for that. */
export async function timed<Value>(
  engine: Engine,
  work: () => Promise<Value>,
): Promise<[Value, milliseconds: Promise<number>]> {
  const start = performance.now();
  const value = await work();
  const elapsed = (): number => performance.now() - start;
  return [value, Promise.resolve(engine.device?.queue.onSubmittedWorkDone()).then(elapsed, elapsed)];
}
