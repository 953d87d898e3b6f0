import { InputError } from "../../errors.js";
import { type Field, varies } from "../../inputs/mom6/field.js";
import { holdsState } from "../../inputs/mom6/run-files.js";
import type { Job } from "../mom6/command.js";

/**
 * The drift one step ago, for STOKES_DDT. It is the last Us_x and Us_y of an earlier output among the inputs, else
 * Us_x_prev and Us_y_prev as in MOM6's restart files.
 */
export function previousDrift(job: Job): Record<string, Field | undefined> {
  const hasOutput = job.catalog.sources.named.some((source) => source.fields.has("Us_x") && !holdsState(source));
  const earlier = (name: string): Field | undefined => {
    const field = hasOutput && job.catalog.stored(name);
    return field && !job.catalog.isChosen(`${name}_prev`) ? lastRecord(field) : job.catalog.find(`${name}_prev`);
  };
  const [x, y] = [earlier("Us_x"), earlier("Us_y")];
  if (job.settings.has("Us_x_prev") || job.settings.has("Us_y_prev")) return {};
  if (!x !== !y) {
    throw new InputError(
      `There is ${(x ?? y)?.origin}, but no ${x ? "Us_y_prev" : "Us_x_prev"}. STOKES_DDT needs both.`,
    );
  }
  return { Us_x_prev: x, Us_y_prev: y };
}

/** Refuses to compare each of several times with one and the same previous drift. */
export function checkOneStep(job: Job, previous: Field | undefined, changing: readonly (Field | undefined)[]): void {
  const series = changing.find((field) => field && varies(field));
  const [, first, end] = /^(\d*):(\d+)$/.exec(job.args.value("time") ?? "") ?? [];
  const isOneStep = /^\d+$/.test(job.args.value("time") ?? "") || Number(end) - Number(first) === 1;
  if (!series || isOneStep || (previous && varies(previous))) return;
  throw new InputError(
    `${series.origin} has several times, but STOKES_DDT has a previous drift for only one. Compute one step at a ` +
      "time with --time N, naming each output as an input of the next run, or pass --set STOKES_DDT=False.",
  );
}

function lastRecord(field: Field): Field {
  const instants = field.timeline?.instants ?? [];
  const index = Math.max(instants.length - 1, 0);
  return { ...field, timeline: undefined, read: () => field.read({ index, instant: instants[index] ?? 0 }) };
}
