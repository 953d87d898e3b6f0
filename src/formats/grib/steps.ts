// One step of one variable: which message serves, and what must be done to its values.
import { InputError } from "../../errors.js";
import { sizeOf } from "../dataset/slab.js";
import { isRate, needsTurning, partnerOf, type Series } from "./series.js";
import { HOUR, isoTime } from "./times.js";
import type { Mesh, Message } from "./types.js";
import { decode, precisionOf } from "./values.js";

/** A mean over no more than this stands for its end as well as a forecast's own steps can [s]. */
const SHORT_PERIOD = 6 * HOUR;

/** A series' messages, by what they are looked up for. */
interface Catalogue {
  /** By valid time and member, the most recent forecast and the shortest period first. */
  readonly valid: Map<string, Message[]>;
  /** By what running sums and means have in common. */
  readonly running: Map<string, Message[]>;
}

export class StepReader {
  private readonly catalogues = new Map<Series, Catalogue>();
  private readonly turnings = new Map<Mesh, { cosines: Float64Array; sines: Float64Array }>();
  /** The last message that each running sum or vector component decoded, which is soon wanted again. */
  private readonly latest = new Map<Series, { message: Message; values: Promise<Float64Array> }>();
  private readonly told = new Set<string>();

  /** @param spacing The least time between the dataset's steps [s], or 0 if it has one */
  constructor(
    private readonly all: readonly Series[],
    private readonly spacing: number,
    private readonly warn: (message: string) => void,
  ) {}

  /** A new array. It holds NaN if there is no message for that time. */
  async read(series: Series, time: number, member: number): Promise<Float64Array> {
    const message = await this.choose(series, time, member);
    if (!message) return nothing(series);
    if (isRate(series)) return this.rate(series, message);
    const partner = needsTurning(series) && message.alongMesh ? partnerOf(series, this.all) : undefined;
    return partner ? this.turned(series, message, partner) : decode(message);
  }

  private catalogue(series: Series): Catalogue {
    const known = this.catalogues.get(series);
    if (known) return known;
    const messages = series.messages.toSorted((a, b) => b.reference - a.reference || b.start - a.start);
    const catalogue = {
      valid: grouped(messages, ({ end, member }) => `${end} ${member}`),
      running: grouped(isRate(series) ? messages : [], runOf),
    };
    this.catalogues.set(series, catalogue);
    return catalogue;
  }

  private async choose(series: Series, time: number, member: number): Promise<Message | undefined> {
    const [best, ...others] = this.catalogue(series).valid.get(`${time} ${member}`) ?? [];
    for (const other of others) {
      const what = `${series.meaning.name} for ${isoTime(time)}`;
      if (other.reference !== best.reference) {
        const overlap = `${best.source.name} has ${what} from several forecasts.`;
        this.warnOnce("overlap", `${overlap} The most recent one is taken, at any time that they share.`);
      } else if (other.start === best.start && !areEqual(await decode(best), await decode(other))) {
        const files = [...new Set([best, other].map(({ source }) => source.name))].join(" and ");
        throw new InputError(
          `There are two different fields of ${what} in ${files}. Keep one: grib_ls shows the key that tells them ` +
            "apart, and grib_copy -w KEY=VALUE IN.grib OUT.grib picks by it.",
          { code: "ambiguous", file: best.source.name },
        );
      }
    }
    return best;
  }

  private shared(series: Series, message: Message): Promise<Float64Array> {
    const latest = this.latest.get(series);
    const values = latest?.message === message ? latest.values : decode(message);
    this.latest.set(series, { message, values });
    return values;
  }

  /** Forecasts sum or average from their start, or from the start of a bucket: the step before is taken off. */
  private async rate(series: Series, message: Message): Promise<Float64Array> {
    const { meaning, statistic } = series;
    let before: Message | undefined;
    for (const other of this.catalogue(series).running.get(runOf(message)) ?? [])
      if (other.end < message.end && other.end > (before?.end ?? -Infinity)) before = other;
    const period = message.end - (before?.end ?? message.start);
    if (!before && message.start === message.reference && period > Math.max(SHORT_PERIOD, this.spacing)) {
      this.warnOnce(
        `period ${meaning.name}`,
        `${message.source.name}: ${meaning.name} for ${isoTime(message.end)} is the mean of the ${period / HOUR} ` +
          "hours since the forecast began. Give the step before it too, to get the mean between the two.",
      );
    }
    const weightOf = ({ start, end }: Message): number =>
      (meaning.factor * (statistic === "mean" ? end - start : 1)) / period;
    const earlier = before && (await this.shared(series, before));
    const now = await this.shared(series, message);
    const [weight, earlierWeight] = [weightOf(message), before ? weightOf(before) : 0];
    // Packing leaves a night's sunshine a little below zero.
    const noise = weight * precisionOf(message) + (before ? earlierWeight * precisionOf(before) : 0);
    const least = meaning.parameter?.flux === "positive" ? -noise : 0;
    const rates = new Float64Array(now.length);
    for (let at = 0; at < rates.length; at++) {
      const rate = weight * now[at] - (earlier ? earlierWeight * earlier[at] : 0);
      rates[at] = rate < 0 && rate >= least ? 0 : rate;
    }
    return rates;
  }

  /** The eastward or northward component, from those along the mesh's axes. */
  private async turned(series: Series, message: Message, partner: Series): Promise<Float64Array> {
    const twin = await this.choose(partner, message.end, message.member);
    if (!twin?.alongMesh || twin.reference !== message.reference) return nothing(series);
    const [own, other] = await Promise.all([this.shared(series, message), this.shared(partner, twin)]);
    const { cosines, sines } = this.turning(series.mesh);
    const sign = series.meaning.parameter?.component?.[0] === "x" ? 1 : -1;
    const values = new Float64Array(own.length);
    for (let at = 0; at < values.length; at++) values[at] = cosines[at] * own[at] + sign * sines[at] * other[at];
    return values;
  }

  private turning(mesh: Mesh): { cosines: Float64Array; sines: Float64Array } {
    const known = this.turnings.get(mesh);
    if (known) return known;
    const angles = mesh.turning?.() ?? new Float64Array(sizeOf(mesh.shape));
    const turning = { cosines: angles.map(Math.cos), sines: angles.map(Math.sin) };
    this.turnings.set(mesh, turning);
    return turning;
  }

  private warnOnce(topic: string, message: string): void {
    if (!this.told.has(topic)) this.warn(message);
    this.told.add(topic);
  }
}

function runOf({ reference, start, member }: Message): string {
  return `${reference} ${start} ${member}`;
}

function grouped(messages: readonly Message[], keyOf: (message: Message) => string): Map<string, Message[]> {
  const groups = new Map<string, Message[]>();
  for (const message of messages) {
    const group = groups.get(keyOf(message)) ?? [];
    group.push(message);
    groups.set(keyOf(message), group);
  }
  return groups;
}

function nothing({ mesh }: Series): Float64Array {
  return new Float64Array(sizeOf(mesh.shape)).fill(NaN);
}

function areEqual(one: Float64Array, other: Float64Array): boolean {
  return one.every((value, at) => Object.is(value, other[at]));
}
