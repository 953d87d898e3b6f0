// Fields that follow from the weight of the water above: the pressure in a layer, and its mass.
import { createEquationOfState } from "../../eos/equation.js";
import { eosOptions } from "../../eos/options.js";
import { InputError } from "../../errors.js";
import { tryUnitConversion } from "../../formats/cf/units.js";
import type { Slab } from "../../formats/dataset/types.js";
import type { FloatArray } from "../../grid/grid.js";
import { surfacePressureOptions, thicknessUnit, verticalOptions } from "../../grid/ocean-options.js";
import { oriented, spreadOver } from "./arrange.js";
import { cropped, type Field, inUnit, mapped, type Step, wholeOf } from "./field.js";
import type { Model } from "./model.js";

/** Each pass shrinks the error of a layer's mass by its compression, a part in a hundred at most. */
const MASS_PASSES = 5;

/**
 * A field in layers that is worked out from the surface down.
 * @param fill Gets the slab from the top layer down, and the pressure on each of its columns [Pa], which it may change
 */
function downward(
  layers: Field,
  load: Field | undefined,
  fill: (step: Step, columns: Slab, above: Float64Array) => Promise<FloatArray>,
): Pick<Field, "axes" | "timeline" | "read"> {
  const surface = load && spreadOver(inUnit(load, "Pa"), { ...layers, axes: layers.axes.slice(1) });
  return {
    axes: layers.axes,
    timeline: layers.timeline,
    async read(step, slab = wholeOf(layers.axes)) {
      const columns = { start: slab.start.with(0, 0), count: slab.count.with(0, slab.start[0] + slab.count[0]) };
      const above = new Float64Array(slab.count[1] * slab.count[2]);
      if (surface) above.set(await surface.read(step, surfaceOf(slab)));
      return cropped(await fill(step, columns, above), columns, slab);
    },
  };
}

function surfaceOf({ start, count }: Slab): Slab {
  return { start: start.slice(1), count: count.slice(1) };
}

/** The weight of the water above the middle of each layer, and of the load on it, as in MOM6's density diagnostics. */
export function midLayerPressure(model: Model): Field | undefined {
  const { catalog } = model;
  const state = catalog.find("h");
  if (!state) return undefined;
  const options = model.options({ options: { ...verticalOptions, ...surfacePressureOptions } });
  const layers = oriented(inUnit(state, thicknessUnit(options)), ["level", "y", "x"]);
  const load = options.USE_PSURF_IN_EOS ? catalog.find("p_surf") : undefined;
  const mask = catalog.find("wet");
  const wet = mask && spreadOver(mask, { ...layers, axes: layers.axes.slice(1) });
  const weight = options.G_EARTH * (options.BOUSSINESQ ? options.RHO_0 : 1); // [Pa per unit of h]
  return {
    origin: `the pressure in the middle of each layer, from ${state.origin}${load ? ` and ${load.origin}` : ""}`,
    unit: "Pa",
    ...downward(layers, load, async (step, columns, above) => {
      const h = await layers.read(step, columns);
      const sea = await wet?.read(step, surfaceOf(columns));
      for (let at = 0; sea && at < above.length; at++) if (!(sea[at] > 0)) above[at] = NaN;
      const pressure = new Float64Array(h.length);
      for (let index = 0; index < h.length; ) {
        for (let at = 0; at < above.length; at++, index++) {
          pressure[index] = above[at] + 0.5 * weight * h[index];
          above[at] += weight * h[index];
        }
      }
      return pressure;
    }),
  };
}

/**
 * The model's h where the files have only a CMIP diagnostic of the other kind: thkcello is always in metres, and
 * masscello in kg m-2. Otherwise undefined.
 */
export function thicknessOfOtherKind(model: Model): Field | undefined {
  const { catalog } = model;
  const found = catalog.stored("h");
  if (found?.variable !== "thkcello" && found?.variable !== "masscello") return undefined;
  const options = model.options({ options: verticalOptions });
  const unit = thicknessUnit(options);
  if (tryUnitConversion(found.unit ?? unit, unit)) return undefined;
  if (options.BOUSSINESQ) {
    if (found.variable !== "masscello") return undefined;
    return mapped(inUnit(found, "kg m-2"), "over RHO_0", "m", (mass) =>
      Float64Array.from(mass, (it) => it / options.RHO_0),
    );
  }
  return catalog.stored("masscello") ?? massFromHeight(model, found, options.G_EARTH);
}

/** MOM6's thkcello is a layer's mass over the density in its middle, which itself depends on that mass. */
function massFromHeight(model: Model, height: Field, gravity: number): Field {
  const layers = oriented(inUnit(height, "m"), ["level", "y", "x"]);
  const [Temp, Salt] = Object.entries({ Temp: "degC", Salt: "ppt" }).map(([name, unit]) => {
    const found = model.catalog.find(name);
    if (found) return spreadOver(oriented(inUnit(found, unit), ["level", "y", "x"]), layers);
    throw new InputError(
      `${height.origin} is in metres, but with BOUSSINESQ = False h is a mass. Add a file with h or masscello, or ` +
        `one with ${name} to convert it.`,
      { code: "missing-input", input: name },
    );
  });
  const eos = createEquationOfState(model.options({ options: eosOptions }));
  return {
    origin: `${height.origin}, times the density in the middle of each layer`,
    variable: height.variable,
    file: height.file,
    unit: "kg m-2",
    ...downward(layers, model.catalog.find("p_surf"), async (step, columns, above) => {
      const [dz, T, S] = await Promise.all([layers, Temp, Salt].map((field) => field.read(step, columns)));
      const mass = new Float64Array(dz.length);
      for (let index = 0; index < mass.length; ) {
        for (let at = 0; at < above.length; at++, index++) {
          for (let pass = 0; pass < MASS_PASSES; pass++)
            mass[index] = dz[index] * eos.density(T[index], S[index], above[at] + 0.5 * gravity * mass[index]);
          above[at] += gravity * mass[index];
        }
      }
      return mass;
    }),
  };
}
