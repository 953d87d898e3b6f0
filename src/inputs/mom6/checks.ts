import { InputError } from "../../errors.js";
import { entry } from "../../mention.js";
import { errorAt } from "../../params/lines.js";
import { isOnModelLayers } from "./catalog.js";
import { describeAxes } from "./field.js";
import type { Layout, PlacedField } from "./layout.js";
import type { Model } from "./model.js";

/** An ice shelf is a model of its own, so what it does to the ocean must come from the files. */
export function requireShelfInput(model: Model, input: string, holders: string): void {
  const setting = model.parameters.get("ICE_SHELF", "logical") ? model.parameters.setting("ICE_SHELF") : undefined;
  if (!setting || model.has(input)) return;
  throw errorAt(
    setting.statement,
    `ICE_SHELF = True, but there is no ${input} in ${model.catalog.describeFiles()}. Add a file that holds ` +
      `${holders}, or pass ${entry("set", "ICE_SHELF", "False")} to compute without the ice.`,
  );
}

const CONVERTED = new Map(Object.entries({ Temp: ["temp", "thetao"], Salt: ["salt", "so"] }));

/** A model that carries conservative temperature and absolute salinity converts them for its CMIP diagnostics. */
export function requireModelTracers({ parameters, catalog }: Model, inputs: readonly PlacedField[]): void {
  const converted = inputs.find(
    ({ name, field }) => CONVERTED.get(name)?.includes(field.variable ?? "") && !catalog.isChosen(name),
  );
  if (!parameters.get("USE_CONTEMP_ABSSAL", "logical") || !converted || !catalog.stored("h")) return;
  throw new InputError(
    `USE_CONTEMP_ABSSAL = True, so ${converted.field.origin} is not the model's ${converted.name}. ` +
      "Give a file with the diagnostics contemp and abssalt, or bigthetao and absso, or a restart.",
  );
}

/** A diagnostic that MOM6 remapped to other levels may have as many of them as the state has layers. */
export function requireSameLevels(inputs: readonly PlacedField[]): void {
  const layered = inputs.filter(({ placement, field }) => placement.levels === "layer" && field.axes.length === 3);
  const [native, remapped] = [true, false].map((wanted) =>
    layered.find(({ field }) => isOnModelLayers(field.axes) === wanted),
  );
  if (!native || !remapped) return;
  throw new InputError(
    `${remapped.field.origin} ${describeAxes(remapped.field.axes)} is not on the layers of ${native.field.origin} ` +
      `${describeAxes(native.field.axes)}. Give files with the model's own layers, or remapped ones alone.`,
  );
}

/** A region cut from a model's grid does not have that grid's edges. */
export function warnOfOtherSize({ parameters, warn }: Model, { grid }: Layout): void {
  const sizes = { NIGLOBAL: grid.nx, NJGLOBAL: grid.ny, NK: grid.nz };
  for (const [name, size] of Object.entries(sizes)) {
    const stated = parameters.get(name, "int");
    if (stated === undefined || stated === size || (name === "NK" && size === 1)) continue;
    const advice = name === "NK" ? "" : " If it is part of a larger one, check REENTRANT_X and REENTRANT_Y.";
    warn(`The parameters have ${name} = ${stated}, but the grid of the files has ${size}.${advice}`);
  }
}
