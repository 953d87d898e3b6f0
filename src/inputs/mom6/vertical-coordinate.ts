import { createEquationOfState } from "../../eos/equation.js";
import { eosOptions } from "../../eos/options.js";
import { InputError } from "../../errors.js";
import { layeringOptions, mixedAndBufferLayers, verticalOptions } from "../../grid/ocean-options.js";
import {
  coordinateOptions,
  PLAIN_CONFIGS,
  plainDensities,
  rangeDensities,
  reducedGravities,
  steppedDensities,
} from "../../params/layer-densities.js";
import { oriented } from "./arrange.js";
import type { Catalog } from "./catalog.js";
import { ANY_STEP, type Field, inUnit, wholeField } from "./field.js";
import type { Model } from "./model.js";

const PLAIN_OPTIONS = { options: { ...verticalOptions, ...coordinateOptions } };
const SEAWATER_OPTIONS = { options: { ...verticalOptions, ...layeringOptions, ...eosOptions, ...coordinateOptions } };

/**
 * Supplies Rlay and g_prime. MOM6 sets them from its parameters at every start and only writes Vertical_coordinate.nc,
 * so where the parameters alone decide them, they win over that file.
 */
export function addLayerDensities(catalog: Catalog, model: Model): void {
  const config = (): string | undefined => model.parameters.get("COORD_CONFIG", "string");
  const derivations = {
    Rlay: () => layerDensities(catalog, model, config()),
    g_prime: () => gravities(catalog, model),
  };
  for (const [name, derive] of Object.entries(derivations)) {
    const isNamed = catalog.isInNamedFile(name);
    const isPlain = (): boolean => !isNamed && PLAIN_CONFIGS.includes(config() ?? "");
    catalog.fallBackOn(name, derive, isPlain);
  }
}

function profile(origin: string, unit: string, length: number, read: () => Promise<Float64Array>): Field {
  return wholeField({ origin, unit, axes: [{ name: "level", length, kind: "level" }] }, read);
}

/** Without COORD_CONFIG MOM6 makes every layer alike, but a forgotten file is then the likelier story. */
function layerDensities(catalog: Catalog, model: Model, config: string | undefined): Field | undefined {
  const state = catalog.find("h");
  if (!state || config === undefined) return undefined;
  const layers = oriented(state, ["level", "y", "x"]).axes[0].length;
  const field = (read: () => Promise<Float64Array>): Field =>
    profile(`COORD_CONFIG = "${config}"`, "kg m-3", layers, read);
  if ([...PLAIN_CONFIGS, "none", "ALE"].includes(config)) {
    const options = model.options(PLAIN_OPTIONS);
    return field(async () => plainDensities(options, layers));
  }
  if (config === "file") {
    const options = model.options(PLAIN_OPTIONS);
    const path = model.inputPath(options.COORD_FILE);
    return field(() => readProfile(model, path, options.COORD_VAR, layers));
  }
  if (!["ts_ref", "ts_range", "ts_profile"].includes(config)) return undefined;
  const options = model.options(SEAWATER_OPTIONS);
  const path = config === "ts_profile" ? model.inputPath(options.COORD_FILE) : "";
  const eos = createEquationOfState(options);
  const density = (temperature: number, salinity: number): number => eos.density(temperature, salinity, options.P_REF);
  return field(async () => {
    if (config === "ts_ref") return steppedDensities(options, layers, density(options.T_REF, options.S_REF));
    if (config === "ts_range") return rangeDensities(options, layers, mixedAndBufferLayers(options), density);
    const temperatures = await readProfile(model, path, options.TEMP_COORD_VAR, layers);
    const salinities = await readProfile(model, path, options.SALT_COORD_VAR, layers);
    return temperatures.map((temperature, k) => density(temperature, salinities[k]));
  });
}

async function readProfile(model: Model, path: string, name: string, layers: number): Promise<Float64Array> {
  const source = await model.open(path);
  const values = await source.fields.get(name)?.read(ANY_STEP);
  if (values && values.length >= layers) return Float64Array.from(values.subarray(0, layers));
  throw new InputError(
    `${source.name}, the COORD_FILE, should hold ${name} with a value for each of ${layers} layers.`,
  );
}

function gravities(catalog: Catalog, model: Model): Field | undefined {
  const found = catalog.find("Rlay");
  if (!found) return undefined;
  const densities = oriented(inUnit(found, "kg m-3"), ["level"]);
  const options = model.options({ options: verticalOptions });
  const surface = model.parameters.get("GFS", "real") ?? options.G_EARTH;
  return profile("GFS and the steps in Rlay", "m s-2", densities.axes[0].length + 1, async () =>
    reducedGravities(await densities.read(ANY_STEP), options, surface),
  );
}
