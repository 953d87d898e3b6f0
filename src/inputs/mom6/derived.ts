// Inputs that MOM6's files do not hold as such, worked out from what they do hold.
import { InputError } from "../../errors.js";
import { formatDate, hasDate, secondsBetween } from "../../formats/cf/calendar.js";
import { surfacePressureOptions, thicknessUnit, verticalOptions } from "../../grid/ocean-options.js";
import type { OptionSpecs } from "../../kernel/options.js";
import type { Configurable } from "../../params/options.js";
import type { ParameterSet } from "../../params/parameters.js";
import { oriented, spreadOver } from "./arrange.js";
import type { Catalog } from "./catalog.js";
import { type Field, inUnit } from "./field.js";
import { recordAt, type Source } from "./source.js";
import { MODEL_EPOCH } from "./timeline.js";
import { addLayerDensities } from "./vertical-coordinate.js";

/** The settings of the model that a state comes from. */
export interface Model {
  readonly parameters: ParameterSet;
  /** Where a file is that a parameter names. */
  inputPath(name: string): string;
  open(path: string): Promise<Source>;
  /** Reads a table of options, and records them as used. */
  options<Options>(table: Configurable<Options>): Options;
}

/** MASKING_DEPTH has this value when it is not in use [m]. */
const NO_MASKING_DEPTH = -9999;

const TIDAL_DATE_OPTIONS: OptionSpecs<{ TIDE_REF_DATE: readonly number[] }> = {
  TIDE_REF_DATE: {
    type: "ints",
    default: [0, 0, 0],
    description: "The year, month and day from which tidal time is counted; zeros mean the start of year 1.",
  },
};

export function addDerivedFields(catalog: Catalog, model: Model): void {
  catalog.fallBackOn("D", () => depthFromInterfaces(catalog));
  catalog.fallBackOn("wet", () => seaMask(catalog, model));
  catalog.fallBackOn("time", () => tidalTime(catalog, model));
  catalog.fallBackOn("p", () => midLayerPressure(catalog, model));
  addLayerDensities(catalog, model);
}

function depthFromInterfaces(catalog: Catalog): Field | undefined {
  const found = catalog.stored("e");
  if (!found) return undefined;
  const heights = oriented(inUnit(found, "m"), ["level", "y", "x"]);
  const [, y, x] = heights.axes;
  return {
    origin: `the lowest interface of ${found.origin}`,
    unit: "m",
    axes: [y, x],
    timeline: heights.timeline,
    read: async (step) => (await heights.read(step)).slice(-y.length * x.length).map((height) => -height),
  };
}

/** Sea is where the state has values and, as in MOM6, where the floor is deeper than the masking depth. */
function seaMask(catalog: Catalog, { parameters }: Model): Field | undefined {
  const state = catalog.find("h");
  if (!state || state.axes.length < 2) return undefined;
  const layers = oriented(state, ["level", "y", "x"]);
  const [, y, x] = layers.axes;
  const masking = parameters.get("MASKING_DEPTH", "real") ?? NO_MASKING_DEPTH;
  const least = masking === NO_MASKING_DEPTH ? (parameters.get("MINIMUM_DEPTH", "real") ?? 0) : masking;
  const found = catalog.find("D");
  const depth = found && spreadOver(oriented(inUnit(found, "m"), ["y", "x"]), { ...layers, axes: [y, x] });
  return {
    origin: `where h has values${depth ? ` and D is over ${least} m` : ""}`,
    unit: "1",
    axes: [y, x],
    timeline: state.timeline,
    async read(step) {
      const top = (await layers.read(step)).slice(0, y.length * x.length);
      const floor = await depth?.read(step);
      return top.map((thickness, at) => Number(!Number.isNaN(thickness) && (!floor || floor[at] > least)));
    },
  };
}

/** Seconds from the tidal reference date to the time of the state. */
function tidalTime(catalog: Catalog, model: Model): Field | undefined {
  const state = catalog.find("h");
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

/** The weight of the water above the middle of each layer, and of the load on it, as in MOM6's density diagnostics. */
function midLayerPressure(catalog: Catalog, model: Model): Field | undefined {
  const state = catalog.find("h");
  if (!state) return undefined;
  const options = model.options({ options: { ...verticalOptions, ...surfacePressureOptions } });
  const layers = oriented(inUnit(state, thicknessUnit(options)), ["level", "y", "x"]);
  const [, y, x] = layers.axes;
  const found = options.USE_PSURF_IN_EOS ? catalog.find("p_surf") : undefined;
  const load = found && spreadOver(inUnit(found, "Pa"), { ...layers, axes: [y, x] });
  const mask = catalog.find("wet");
  const wet = mask && spreadOver(mask, { ...layers, axes: [y, x] });
  const weight = options.G_EARTH * (options.BOUSSINESQ ? options.RHO_0 : 1); // [Pa per unit of h]
  return {
    origin: `the pressure in the middle of each layer, from ${state.origin}${found ? ` and ${found.origin}` : ""}`,
    unit: "Pa",
    axes: layers.axes,
    timeline: state.timeline,
    async read(step) {
      const h = await layers.read(step);
      const above = load ? Float64Array.from(await load.read(step)) : new Float64Array(y.length * x.length);
      const sea = await wet?.read(step);
      for (let at = 0; sea && at < above.length; at++) if (!(sea[at] > 0)) above[at] = NaN;
      const pressure = new Float64Array(h.length);
      for (let index = 0; index < h.length; index++) {
        pressure[index] = above[index % above.length] + 0.5 * weight * h[index];
        above[index % above.length] += weight * h[index];
      }
      return pressure;
    },
  };
}
