// The pressure at a cast's points, or else the depth from which it is made.
import { tryUnitConversion } from "../../formats/cf/units.js";
import { entry } from "../../mention.js";
import { attribute, type Field, inUnit, mapped } from "./field.js";
import { depthCoordinate } from "./level-box.js";
import type { Model } from "./model.js";
import { extremesOf, findObserved } from "./observed.js";

/** No sea is deeper [dbar], and in pascals it would be little more than a metre of water. */
const DEEPEST = 12_000;
/** What TEOS-10 takes from an absolute pressure [Pa]. */
const ATMOSPHERE = 101_325;
/** The least and most that a barometer has read at sea level [hPa]. */
const BAROMETER = [870, 1085];

type Vertical = { p?: Field; depth?: Field | number };

/** @param lead The temperature or salinity, whose points they must fit */
export async function findPressure(model: Model, lead: Field | undefined, isState: boolean): Promise<Vertical> {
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
  if (catalog.isChosen("depth")) return { depth: await downward(findObserved(model, "depth", fits)) };

  const levels = lead && trueLevels(lead);
  const isPressure = tryUnitConversion(levels?.unit ?? "m", "Pa") !== undefined;
  const findDepth = (): Field | undefined => (isPressure ? undefined : levels) ?? findObserved(model, "depth", fits);
  // Moorings have both the pressure that the sensor felt and that of the water alone.
  const isRelative = (field: Field): boolean => fits(field) && /due_to_sea/.test(attribute(field, "standard_name"));
  const found = isState
    ? catalog.stored("p")
    : (findObserved(model, "p", isRelative) ?? findObserved(model, "p", fits));
  const p = found ?? (isPressure ? levels : catalog.find("p"));
  if (!p) return { depth: await downward(findDepth()) };
  if (!isState && p.variable !== "p" && !catalog.isChosen("p") && (await seemsBarometric(p))) {
    const depth = findDepth();
    const outcome = depth ? `so ${depth.origin} is used. To use it` : "but is taken as the sea's. If it is";
    if (depth || p.unit !== undefined)
      model.warn(`${p.origin} looks like the air's pressure, ${outcome}, give ${entry("var", "p", `${p.variable}`)}.`);
    if (depth) return { depth: await downward(depth) };
  }
  return { p: lessAtmosphere(p.unit === undefined ? await withLikelyUnit(model, p) : p) };
}

/** Not the numbers of a model's levels, nor the fractions of one whose levels follow the sea floor. */
function trueLevels(lead: Field): Field | undefined {
  const levels = depthCoordinate(lead);
  if (!levels || attribute(levels, "formula_terms")) return undefined;
  const said = [levels.variable, attribute(levels, "standard_name"), attribute(levels, "long_name")].join(" ");
  return levels.unit !== undefined || /^z\b|^z_|depth|height/i.test(said) ? levels : undefined;
}

/** The sea lies on one side of its surface, so the size alone tells the depth, whichever way the file counts. */
async function downward(depth: Field | undefined): Promise<Field | undefined> {
  if (!depth) return undefined;
  const [least, most] = await extremesOf(depth);
  const isHeight = attribute(depth, "positive") === "up" || (least < 0 && most <= 0);
  return isHeight ? mapped(depth, "counted downward", depth.unit, (z) => z.map(Math.abs)) : depth;
}

async function seemsBarometric(p: Field): Promise<boolean> {
  if (attribute(p, "standard_name") || tryUnitConversion(p.unit ?? "hPa", "hPa")?.scale !== 1) return false;
  const [least, most] = await extremesOf(p);
  return least <= most && least >= BAROMETER[0] && most <= BAROMETER[1];
}

/** The kernel's own name, p, is in its own unit. Under any other, small values are decibars. */
async function withLikelyUnit({ warn }: Model, p: Field): Promise<Field> {
  const [, most] = await extremesOf(p);
  if (!(most > 0 && most <= DEEPEST)) return p;
  const [taken, other] = p.variable === "p" ? ["Pa", "dbar"] : ["dbar", "Pa"];
  warn(
    `${p.origin} has no unit, and reaches only ${most}. It is taken as ${taken}; if not, give ${entry("unit", "p", other)}.`,
  );
  return { ...p, unit: taken };
}

function lessAtmosphere(p: Field): Field {
  if (!/(?<![a-z])abs(olute)?(?![a-z])/i.test(`${p.variable} ${attribute(p, "long_name")}`)) return p;
  return mapped(inUnit(p, "Pa"), "less one atmosphere", "Pa", (all) => Float64Array.from(all, (it) => it - ATMOSPHERE));
}
