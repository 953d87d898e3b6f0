// From weather to waves: BVW stress, then the water's friction velocity, then LF17's drift and Langmuir number.

import { DeviceFault } from "../engine/backend.js";
import { FieldLostError } from "../engine/resident-field.js";
import type { DeviceField, Engine, Input, RunSettings } from "../engine/types.js";
import { InputError } from "../errors.js";
import type { BvwInput } from "../flux/bvw/fields.js";
import { type BvwOptions, bvwFlux } from "../flux/index.js";
import type { FloatArray } from "../grid/grid.js";
import { resolveOptions } from "../kernel/options.js";
import { didYouMean } from "../suggest.js";
import { waterFriction, windSea } from "../waves/index.js";
import type { AnswerDateOptions, WindSeaOptions } from "../waves/wind-options.js";

export type WeatherWavesOptions = BvwOptions & WindSeaOptions & AnswerDateOptions;

type WeatherWavesInputs = Readonly<Partial<Record<BvwInput, Input>> & { hbl: Input }>;

/** How many times the chain starts again after losing its device. */
const MOST_REPEATS = 3;

const { tau, taux, tauy, flag } = bvwFlux.outputs;

/** All that the chain can give. Its `ustar` is the water's, unlike that of the flux kernels. */
export const weatherWavesOutputs = { tau, taux, tauy, ...waterFriction.outputs, ...windSea.outputs, flag };
export type WeatherWavesOutput = keyof typeof weatherWavesOutputs;

/**
 * Stokes drift and Langmuir number from the weather, as `bvwFlux`, `waterFriction` and `windSea` give them in turn.
 * The fields stay on the device between the kernels, and only the outputs that are asked for are read back.
 * A cell that did not converge, or lacks a valid input, shows in `flag` and gets no warning.
 *
 * @param inputs Those of `bvwFlux`, and `hbl`, the depth of the ocean's boundary layer [m]
 * @param settings As for `engine.run`, with the options of all three kernels
 */
export async function wavesFromWeather<Asked extends WeatherWavesOutput = WeatherWavesOutput>(
  engine: Engine,
  inputs: WeatherWavesInputs,
  settings: RunSettings<Asked, WeatherWavesOptions> = {},
): Promise<Record<Asked, FloatArray>> {
  for (let repeats = 0; ; repeats++) {
    try {
      return await runChain(engine, inputs, settings);
    } catch (problem) {
      // The engine repeats one kernel on a new device or the CPU, but the fields between kernels go with the old one.
      const isLoss = problem instanceof FieldLostError || problem instanceof DeviceFault;
      if (!isLoss || repeats === MOST_REPEATS) throw problem;
    }
  }
}

async function runChain(
  engine: Engine,
  inputs: WeatherWavesInputs,
  settings: RunSettings<string, WeatherWavesOptions>,
): Promise<Record<string, FloatArray>> {
  const { hbl, ...weather } = inputs;
  const asked = chosenOutputs(
    settings.outputs,
    weather.wind_to_east !== undefined && weather.wind_to_north !== undefined,
  );
  const options = resolveOptions<object>({ ...bvwFlux.options, ...windSea.options }, settings.options);
  const nx = Object.values(inputs).find((input) => typeof input === "object")?.length ?? 1;
  const settingsFor = <Out extends string>(kernel: { options: object; outputs: Record<Out, unknown> }, next = "") => ({
    grid: settings.grid ?? { nx },
    signal: settings.signal,
    options: Object.fromEntries(Object.entries(options).filter(([name]) => name in kernel.options)),
    outputs: (Object.keys(kernel.outputs) as Out[]).filter((name) => name === next || asked.includes(name)),
  });

  const held: Record<string, DeviceField> = {};
  try {
    const { ustar: _air, ...fluxOutputs } = bvwFlux.outputs;
    Object.assign(
      held,
      await engine.runOnDevice(bvwFlux, weather, settingsFor({ ...bvwFlux, outputs: fluxOutputs }, "tau")),
    );
    Object.assign(
      held,
      await engine.runOnDevice(waterFriction, { tau: held.tau }, settingsFor(waterFriction, "ustar")),
    );
    Object.assign(held, await engine.runOnDevice(windSea, { ustar: held.ustar, hbl }, settingsFor(windSea)));
    return Object.fromEntries(await Promise.all(asked.map(async (name) => [name, await held[name].read()])));
  } finally {
    for (const field of Object.values(held)) field.destroy();
  }
}

function chosenOutputs(asked: readonly string[] | undefined, hasDirection: boolean): readonly string[] {
  const known = Object.keys(weatherWavesOutputs);
  const unknown = asked?.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(`wavesFromWeather has no output ${unknown}.${didYouMean(unknown, known)}`);
  return asked ?? known.filter((name) => hasDirection || (name !== "taux" && name !== "tauy"));
}
