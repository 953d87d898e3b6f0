// The water at any points: a model's state, a climatology, a cast or a table.
import type { WaterKinds } from "../../eos/water-kinds.js";
import { tryUnitConversion } from "../../formats/cf/units.js";
import { numberAttribute } from "../../formats/dataset/attributes.js";
import { blockShape } from "../../formats/dataset/slab.js";
import type { FloatArray } from "../../grid/grid.js";
import { entry, setting } from "../../mention.js";
import { modelNames } from "../quantities/ocean.js";
import { attribute, type Field, mapped, shapeOf, wholeOf } from "./field.js";
import { coordinateOf, depthCoordinate } from "./level-box.js";
import type { Model } from "./model.js";
import { onPresentScale, type StatedKinds, salinityKind, type Told, temperatureKind } from "./water.js";

/** No sea is deeper [dbar], and in pascals it would be little more than a metre of water. */
const DEEPEST = 12_000;
/** How many values are looked at to judge a unit. */
const SAMPLE = 2 ** 18;

/** The pressure, if there is one, is fixed in the catalog. */
export interface Water {
  readonly temperature: Field | number | undefined;
  readonly salinity: Field | number | undefined;
  /** Their kinds, unless both are the model's own. */
  readonly kinds?: WaterKinds;
  /** Where pressure must be made from it. */
  readonly depth?: Field | number;
  readonly geolat: Field | number | null;
  /** The variables that say where observations were made, unless dimensions do. */
  readonly locators: readonly string[];
  /** Whether the points have a vertical axis, or are a plain list. */
  readonly shape?: "columns" | "list";
}

/** @param own The kinds that the equation of state takes, which a model's fields are */
export async function findWater(model: Model, stated: StatedKinds, own: WaterKinds): Promise<Water> {
  const { catalog } = model;
  const isState = catalog.stored("h") !== undefined && catalog.stored("Temp") !== undefined;
  const find = (name: "Temp" | "Salt"): Field | undefined =>
    model.set.has(name) ? undefined : isState ? catalog.stored(name) : catalog.observed(name);
  const [T, S] = [find("Temp"), find("Salt")];
  const lead = T ?? S;
  // A temp that says nothing of itself is a model's only beside a model's salt.
  const isPair = T?.variable === "temp" && (!S || modelNames("Salt").includes(S.variable ?? ""));
  const heat = kindOf(
    model,
    "Temp",
    T,
    T && temperatureKind(T, stated),
    stated.temperature,
    own.temperature,
    isState || isPair,
  );
  const salt = kindOf(
    model,
    "Salt",
    S,
    S && salinityKind(S, stated),
    stated.salinity,
    own.salinity,
    isState || S?.variable === "salt",
  );
  catalog.fix("Temp", T);
  catalog.fix("Salt", S);

  const { p, depth } = await findPressure(model, lead, isState);
  catalog.fix("p", p);
  for (const field of [T, S, p])
    if (field) await warnOfAdjusted(model, field, field === T ? "Temp" : field === S ? "Salt" : "p");
  const described = (field: Field, what: string, told?: Told<string>): Field =>
    told ? { ...field, origin: `${field.origin}, ${told.kind} ${what} (${told.reason})` } : field;
  const hasPressure = depth !== undefined || p !== undefined || model.set.has("p");
  const hasLevels = lead?.axes.some(({ kind, length }) => kind === "level" && length > 1) && !model.set.has("p");
  return {
    temperature: T ? described(onPresentScale(T), "temperature", heat) : model.number("Temp", "degC"),
    salinity: S ? described(S, "salinity", salt) : model.number("Salt", "ppt"),
    kinds: (heat || salt) && { temperature: heat?.kind ?? own.temperature, salinity: salt?.kind ?? own.salinity },
    depth,
    locators: [p, depth, ...(lead ? [coordinateOf(lead, "y"), coordinateOf(lead, "x")] : [])].flatMap((field) => {
      const name = typeof field === "object" && (heat || salt) ? field.variable : undefined;
      return name && !lead?.axes.some((axis) => axis.name === name) ? [name] : [];
    }),
    geolat: model.number("geolat", "degrees_north") ?? (isState || !lead ? null : latitudeOf(model, lead)),
    shape: !(T && hasPressure) ? undefined : hasLevels ? "columns" : T.axes.length === 1 ? "list" : undefined,
  };
}

/**
 * The kind of a temperature or salinity; undefined if it is the model's own.
 * @param seemsOwn Whether its company says so, which counts unless it says otherwise itself
 */
function kindOf<Kind extends string>(
  { catalog, warn }: Model,
  input: "Temp" | "Salt",
  field: Field | undefined,
  told: Told<Kind> | undefined,
  stated: Kind | undefined,
  own: Kind,
  seemsOwn: boolean,
): Told<Kind> | undefined {
  const what = input === "Temp" ? "temperature" : "salinity";
  if (stated) return { kind: stated, reason: `by ${setting(what)}` };
  // MOM6 describes its tracers alike under every equation of state.
  const isTracer = catalog.stored("h") !== undefined && modelNames(input).includes(field?.variable ?? "");
  if (!field || !told || field.variable === input || isTracer || (told.isAssumed && seemsOwn)) return undefined;
  if (!told.isAssumed) return told;
  const kind = catalog.isChosen(input) ? own : told.kind;
  if (input === "Temp" || own !== "practical") {
    warn(
      `${field.origin} does not say what kind of ${what} it is. It is taken as ${kind}; if not, give ${setting(what)}.`,
    );
  }
  return { ...told, kind };
}

/** The pressure, or else the depth. */
async function findPressure(
  model: Model,
  lead: Field | undefined,
  isState: boolean,
): Promise<{ p?: Field; depth?: Field | number }> {
  const { catalog } = model;
  const set = model.number("p", "Pa");
  if (set !== undefined) {
    const isBare = Number(model.set.get("p")) === set && catalog.unitGiven("p") === undefined;
    if (isBare && set > 0 && set <= DEEPEST) {
      model.warn(
        `p = ${set} is taken as Pa, which is ${set / 1e4} dbar. For decibars give ${entry("set", "p", `${set}dbar`)}.`,
      );
    }
    return {};
  }
  const setDepth = model.number("depth", "m");
  if (setDepth !== undefined) return { depth: setDepth };
  const fits = ({ axes }: Field): boolean =>
    !lead || axes.every(({ name, length }) => length === 1 || lead.axes.some((axis) => axis.name === name));
  const levels = lead && depthCoordinate(lead);
  const isPressure = tryUnitConversion(levels?.unit ?? "m", "Pa") !== undefined;
  const p = catalog.isChosen("depth")
    ? undefined
    : ((isState ? catalog.stored("p") : catalog.observed("p", fits)) ?? (isPressure ? levels : catalog.find("p")));
  if (p) return { p: p.unit === undefined ? await withLikelyUnit(model, p) : p };
  const depth = (catalog.isChosen("depth") ? undefined : levels) ?? catalog.observed("depth", fits);
  const isHeight = depth && (depth === levels || attribute(depth, "positive") === "up");
  // The sea lies on one side of its surface, so the size alone tells the depth, whichever way the file counts.
  return {
    depth: isHeight ? { ...mapped(depth, "", depth.unit, (z) => z.map(Math.abs)), origin: depth.origin } : depth,
  };
}

function sampleOf(field: Field): Promise<FloatArray> {
  const step = { index: 0, instant: field.timeline?.instants[0] ?? 0 };
  return field.read(step, { ...wholeOf(field.axes), count: blockShape(shapeOf(field.axes), SAMPLE) });
}

/** The kernel's own name, p, is in its own unit. Under any other, small values are decibars. */
async function withLikelyUnit({ warn }: Model, p: Field): Promise<Field> {
  let most = 0;
  for (const value of await sampleOf(p)) if (value > most) most = value;
  if (!(most > 0 && most <= DEEPEST)) return p;
  const [taken, other] = p.variable === "p" ? ["Pa", "dbar"] : ["dbar", "Pa"];
  warn(
    `${p.origin} has no unit, and reaches only ${most}. It is taken as ${taken}; if not, give ${entry("unit", "p", other)}.`,
  );
  return { ...p, unit: taken };
}

/** Argo keeps the values that a scientist has corrected beside the raw ones. */
async function warnOfAdjusted({ catalog, warn }: Model, field: Field, input: string): Promise<void> {
  const adjusted = field.siblings?.get(`${field.variable}_ADJUSTED`);
  if (!adjusted || catalog.isChosen(input) || (await sampleOf(adjusted)).every(Number.isNaN)) return;
  warn(
    `${field.variable} is taken as it was measured. For the corrected values give ${entry("var", input, adjusted.variable)}.`,
  );
}

function latitudeOf({ catalog }: Model, lead: Field): Field | number | null {
  const fits = ({ axes }: Field): boolean =>
    axes.every(({ name, length }) => lead.axes.some((axis) => axis.name === name && axis.length === length));
  const stored = catalog.stored("geolat");
  const found = stored && (catalog.isChosen("geolat") || fits(stored)) ? stored : coordinateOf(lead, "y");
  return found ?? (lead.table && numberAttribute(lead.table, "latitude")) ?? null;
}
