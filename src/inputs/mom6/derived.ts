// Inputs that MOM6's files do not hold as such, worked out from what they do hold.
import { InputError } from "../../errors.js";
import { formatDate, hasDate, secondsBetween } from "../../formats/cf/calendar.js";
import { verticalOptions } from "../../grid/ocean-options.js";
import type { OptionSpecs } from "../../kernel/options.js";
import { oriented, spreadOver } from "./arrange.js";
import { type Field, inUnit, levelOf } from "./field.js";
import type { Model } from "./model.js";
import { recordAt } from "./source.js";
import { MODEL_EPOCH } from "./timeline.js";
import { addLayerDensities } from "./vertical-coordinate.js";
import { midLayerPressure, thicknessOfOtherKind } from "./weight.js";

/** MASKING_DEPTH has this value when it is not in use [m]. */
const NO_MASKING_DEPTH = -9999;

const TIDAL_DATE_OPTIONS: OptionSpecs<{ TIDE_REF_DATE: readonly number[] }> = {
  TIDE_REF_DATE: {
    type: "ints",
    default: [0, 0, 0],
    description: "The year, month and day from which tidal time is counted; zeros mean the start of year 1.",
  },
};

export function addDerivedFields(model: Model): void {
  const { catalog } = model;
  catalog.fallBackOn(
    "h",
    () => thicknessOfOtherKind(model),
    () => true,
  );
  catalog.fallBackOn("D", () => depthFromInterfaces(model));
  catalog.fallBackOn("wet", () => seaMask(model));
  catalog.fallBackOn("time", () => tidalTime(model));
  catalog.fallBackOn("p", () => midLayerPressure(model));
  catalog.fallBackOn("frac_shelf_h", () => shelfCover(model));
  catalog.fallBackOn("p_surf", () => shelfLoad(model));
  addLayerDensities(catalog, model);
}

/** A field on the surface, made cell by cell from others. */
function combined(origin: string, unit: string, parts: readonly Field[], combine: (...at: number[]) => number): Field {
  const lead = oriented(parts[0], ["y", "x"]);
  const aligned = parts.map((part) => spreadOver(oriented(part, ["y", "x"]), lead));
  const timelines = parts.flatMap(({ timeline }) => timeline ?? []);
  return {
    origin,
    unit,
    axes: lead.axes,
    timeline: timelines.find(({ instants }) => instants.length > 1) ?? timelines[0],
    async read(step, slab) {
      const [first, second] = await Promise.all(aligned.map((part) => part.read(step, slab)));
      const values = new Float64Array(first.length);
      for (let at = 0; at < values.length; at++) values[at] = combine(first[at], second?.[at]);
      return values;
    },
  };
}

function depthFromInterfaces({ catalog }: Model): Field | undefined {
  const found = catalog.stored("e");
  if (!found) return undefined;
  const heights = oriented(inUnit(found, "m"), ["level", "y", "x"]);
  const lowest = levelOf(heights, heights.axes[0].length - 1);
  return combined(`the lowest interface of ${found.origin}`, "m", [lowest], (height) => -height);
}

/** Sea is where the state has values and, as in MOM6, where the floor is deeper than the masking depth. */
function seaMask({ catalog, parameters }: Model): Field | undefined {
  const state = catalog.stored("h") ?? catalog.find("h");
  if (!state || state.axes.length < 2) return undefined;
  const top = levelOf(oriented(state, ["level", "y", "x"]), 0);
  const masking = parameters.get("MASKING_DEPTH", "real") ?? NO_MASKING_DEPTH;
  const least = masking === NO_MASKING_DEPTH ? (parameters.get("MINIMUM_DEPTH", "real") ?? 0) : masking;
  const depth = catalog.find("D");
  const mask = combined(
    `where h has values${depth ? ` and D is over ${least} m` : ""}`,
    "1",
    depth ? [top, inUnit(depth, "m")] : [top],
    (thickness, floor = Infinity) => Number(!Number.isNaN(thickness) && floor > least),
  );
  if (!depth) return mask;
  // Heights would make all the sea land, and no kernel would then see them.
  const heights = combined("", "1", [top, depth], (thickness, floor) => (thickness > 0 ? Math.sign(floor) : 0));
  return {
    ...mask,
    async read(step, slab) {
      const values = await mask.read(step, slab);
      const signs = values.includes(1) ? undefined : await heights.read(step);
      if (!signs?.includes(-1) || signs.includes(1)) return values;
      throw new InputError(
        `${depth.origin} is nowhere above zero under the water, so it seems to hold heights. D is the depth of the ` +
          "sea floor, positive downward: change its sign.",
        { input: "D", file: depth.file },
      );
    },
  };
}

/** MOM6 keeps the area under the shelf in Shelf.res.nc, and writes it as the diagnostic area_shelf_h. */
function shelfCover({ catalog }: Model): Field | undefined {
  const covered = catalog.stored("shelf_area");
  const whole = covered && catalog.find("Ah");
  if (!covered || !whole) return undefined;
  return combined(`${covered.origin}, over ${whole.origin}`, "1", [covered, inUnit(whole, "m2")], (ice, cell) =>
    ice > 0 && cell > 0 ? Math.min(1, ice / cell) : 0,
  );
}

function shelfLoad(model: Model): Field | undefined {
  const mass = model.catalog.stored("shelf_mass");
  const cover = mass && model.catalog.find("frac_shelf_h");
  if (!mass || !cover || model.parameters.get("ICE_SHELF", "logical") === false) return undefined;
  const { G_EARTH } = model.options({ options: verticalOptions });
  const origin = `the weight of ${mass.origin}, with no atmosphere`;
  return combined(origin, "Pa", [inUnit(mass, "kg m-2"), cover], (ice, share) =>
    share > 0 ? G_EARTH * ice * share : 0,
  );
}

/** Seconds from the tidal reference date to the time of the state. */
function tidalTime(model: Model): Field | undefined {
  const state = model.catalog.find("h");
  const timeline = state?.timeline;
  if (!state || !timeline?.calendar) return undefined;
  const [year = 0, month = 0, day = 0] = model.options({ options: TIDAL_DATE_OPTIONS }).TIDE_REF_DATE;
  const reference = year + month + day === 0 ? MODEL_EPOCH : { ...MODEL_EPOCH, year, month, day };
  if (!hasDate(timeline.calendar, reference)) {
    throw new InputError(
      `TIDE_REF_DATE = ${year}, ${month}, ${day} is not a date in the ${timeline.calendar} calendar.`,
    );
  }
  const start = secondsBetween(MODEL_EPOCH, reference, timeline.calendar);
  return {
    origin: `the time of ${state.origin}, from ${formatDate(reference)} in the ${timeline.calendar} calendar`,
    unit: "s",
    axes: [],
    timeline,
    read: async (step) => Float64Array.of(timeline.instants[recordAt(state.origin, timeline, step)] - start),
  };
}
