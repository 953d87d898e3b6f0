// The water at any points: a model's state, a climatology, a cast or a table.
import type { WaterKinds } from "../../eos/water-kinds.js";
import { InputError } from "../../errors.js";
import { numberAttribute } from "../../formats/dataset/attributes.js";
import { entry, setting } from "../../mention.js";
import { modelNames, OBSERVED } from "../quantities/ocean.js";
import { findPressure } from "./cast-pressure.js";
import { attribute, type Field } from "./field.js";
import { coordinateOf } from "./level-box.js";
import type { Model } from "./model.js";
import { extremesOf, findObserved } from "./observed.js";
import { onPresentScale, type StatedKinds, salinityKind, type Told, temperatureKind } from "./water.js";

/** Sea water as a mass fraction stays under this, and hardly any lake in ppt. */
const SALTIEST_FRACTION = 0.05;

/** The pressure, if there is one, is fixed in the catalog. */
export interface Water {
  readonly temperature: Field | number | undefined;
  readonly salinity: Field | number | undefined;
  /** Their kinds, unless both are the model's own. */
  readonly kinds?: WaterKinds;
  /** Where pressure must be made from it. */
  readonly depth?: Field | number;
  readonly hasPressure: boolean;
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
    model.set.has(name) ? undefined : isState ? catalog.stored(name) : findObserved(model, name);
  const [T, S] = [find("Temp"), find("Salt")];
  const lead = T ?? S;
  // A model's name counts only beside another: the Temp of a table that also has PSAL was measured.
  const isModels = (name: string, field?: Field): boolean =>
    !field || catalog.isChosen(name) || modelNames(name).includes(field.variable ?? "");
  const isPair = isState || (isModels("Temp", T) && isModels("Salt", S));
  const heat = kindOf(model, "Temp", T, T && temperatureKind(T, stated), stated.temperature, own.temperature, isPair);
  const isOwnHeat = !heat || heat.kind === own.temperature || stated.temperature !== undefined;
  const toldSalt = S && salinityKind(S, stated);
  const salt = kindOf(model, "Salt", S, toldSalt, stated.salinity, own.salinity, isPair && isOwnHeat);
  if (S && !isState) await warnOfFraction(model, S);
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
    hasPressure,
    locators: [p, depth, ...(lead ? [coordinateOf(lead, "y"), coordinateOf(lead, "x")] : [])].flatMap((field) => {
      const name = typeof field === "object" && (heat || salt) ? field.variable : undefined;
      return name && !lead?.axes.some((axis) => axis.name === name) ? [name] : [];
    }),
    geolat: model.number("geolat", "degrees_north") ?? (isState || !lead ? null : latitudeOf(model, lead)),
    shape: !(T && hasPressure) ? undefined : hasLevels ? "columns" : T.axes.length === 1 ? "list" : undefined,
  };
}

/** Refuses water that lacks something for its density, and says all that it lacks. */
export function requireWhole({ catalog }: Model, { temperature, salinity, hasPressure }: Water): void {
  const has = { Temp: temperature !== undefined, Salt: salinity !== undefined, p: hasPressure };
  const missing = (["Temp", "Salt", "p"] as const).filter((name) => !has[name]);
  if (missing.length === 0) return;
  const lines = missing.map((name) => {
    const other = name === "p" ? ` A depth also serves: ${entry("var", "depth", "VARIABLE")}.` : "";
    return `  ${name}: the ${OBSERVED[name].description}.${other}`;
  });
  throw new InputError(
    `The density needs ${missing.join(", ")}, not found in ${catalog.describeFiles()}:\n${lines.join("\n")}\n` +
      `The variables there are ${catalog.variableNames().join(", ")}.\n` +
      `Name a variable with ${entry("var", missing[0], "VARIABLE")}, give one number with ` +
      `${entry("set", missing[0], "VALUE")}, or choose ${setting("outputs")} that do without it.`,
    { code: "missing-input", input: missing[0] },
  );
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
  if (!field || !told || isTracer) return undefined;
  const isPlain = field.variable === input && !attribute(field, "standard_name") && !/TS/i.test(field.unit ?? "");
  if (isPlain && seemsOwn) return undefined;
  if (!told.isAssumed) return told;
  const kind = seemsOwn || catalog.isChosen(input) ? own : told.kind;
  // Absolute salinity is given in g/kg, but so is the practical salinity of some models.
  if (input === "Temp" || own !== "practical" || /^g[ /]/i.test(field.unit ?? "")) {
    warn(
      `${field.origin} does not say what kind of ${what} it is. It is taken as ${kind}; if not, give ${setting(what)}.`,
    );
  }
  return seemsOwn && !catalog.isChosen(input) ? undefined : { ...told, kind };
}

async function warnOfFraction({ warn }: Model, S: Field): Promise<void> {
  if ((S.unit ?? "1") !== "1") return;
  const [, most] = await extremesOf(S);
  if (!(most > 0 && most < SALTIEST_FRACTION)) return;
  warn(`${S.origin} reaches only ${most}, and is taken as ppt. For a fraction give ${entry("unit", "Salt", "kg/kg")}.`);
}

/** Argo keeps the values that a scientist has corrected beside the raw ones. */
async function warnOfAdjusted({ catalog, warn }: Model, field: Field, input: string): Promise<void> {
  const adjusted = field.siblings?.get(`${field.variable}_ADJUSTED`);
  if (!adjusted || catalog.isChosen(input) || (await extremesOf(adjusted))[0] === Infinity) return;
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
