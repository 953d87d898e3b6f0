import { InputError } from "../../../errors.js";
import { type Field, varies } from "../../../inputs/mom6/field.js";
import type { Model } from "../../../inputs/mom6/model.js";
import { holdsState } from "../../../inputs/mom6/run-files.js";
import { entry, setting } from "../../../mention.js";
import { type JobSettings, timeRange } from "../../settings.js";

/**
 * The drift one step ago, for STOKES_DDT. It is the last Us_x and Us_y of an earlier output among the inputs, else
 * Us_x_prev and Us_y_prev as in MOM6's restart files.
 */
export function previousDrift(model: Model): Record<string, Field | undefined> {
  const hasOutput = model.catalog.sources.named.some((source) => source.fields.has("Us_x") && !holdsState(source));
  const earlier = (name: string): Field | undefined => {
    const field = hasOutput && model.catalog.stored(name);
    return field && !model.catalog.isChosen(`${name}_prev`) ? lastRecord(field) : model.catalog.find(`${name}_prev`);
  };
  const [x, y] = [earlier("Us_x"), earlier("Us_y")];
  if (model.set.has("Us_x_prev") || model.set.has("Us_y_prev")) return {};
  if (!x !== !y) {
    throw new InputError(
      `There is ${(x ?? y)?.origin}, but no ${x ? "Us_y_prev" : "Us_x_prev"}. STOKES_DDT needs both.`,
    );
  }
  return { Us_x_prev: x, Us_y_prev: y };
}

/** Refuses to compare each of several times with one and the same previous drift. */
export function checkOneStep(
  settings: JobSettings,
  previous: Field | undefined,
  changing: readonly (Field | undefined)[],
): void {
  const series = changing.find((field) => field && varies(field));
  const [first, end] = timeRange(settings);
  if (!series || end - first === 1 || (previous && varies(previous))) return;
  throw new InputError(
    `${series.origin} has several times, but STOKES_DDT has a previous drift for only one. Compute one step at a ` +
      `time, as with ${setting("time", "0:1")}, naming each output as an input of the next run, or pass ` +
      `${entry("set", "STOKES_DDT", "False")}.`,
  );
}

function lastRecord(field: Field): Field {
  const instants = field.timeline?.instants ?? [];
  const index = Math.max(instants.length - 1, 0);
  return {
    ...field,
    timeline: undefined,
    read: (_, slab) => field.read({ index, instant: instants[index] ?? 0 }, slab),
  };
}
