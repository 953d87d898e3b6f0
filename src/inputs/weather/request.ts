import type { Quantity } from "../find/quantity.js";

type Values = Readonly<Record<string, number | string | boolean>>;
type Names = Readonly<Record<string, string>>;

/** What the user says about the inputs. Keys are the names of inputs, such as `t_air`. */
export interface WeatherRequest {
  /** The variable or column to take for an input. */
  readonly var?: Names;
  /** One value for every cell: a number, or text with a unit such as "1013 hPa". */
  readonly set?: Values;
  /** The unit of an input, where the file gives none or a wrong one. A key may also be the name of its variable. */
  readonly unit?: Names;
  /** Inputs to do without. "waves", "currents", "ice" and "land" stand for theirs, and "qc" for quality flags. */
  readonly ignore?: string | readonly string[];
  /** Brings the other inputs to the wind's grid and times. */
  readonly interpolate?: boolean;
  /** The kernel's options, where they decide which inputs it uses. */
  readonly options?: object;
  /** Other names for `var`, `set` and `unit`. */
  readonly variables?: Names;
  readonly values?: Values;
  readonly units?: Names;
}

export interface PlanRequest extends WeatherRequest {
  /** Further inputs to look for, which come in `WeatherBlock.extras`. One whose unit is "" is taken as it is. */
  readonly extras?: Readonly<Record<string, Quantity & { readonly required?: boolean }>>;
}

/** A request in one form, and in the names of the quantities. */
export interface Settings extends Required<Pick<WeatherRequest, "var" | "set" | "unit">> {
  readonly ignore: readonly string[];
  readonly extras: readonly string[];
}

/** `findQ` has its own names for what the flux kernels call these. */
const SYNONYMS: Names = {
  moist_prm: "air_moist_prm",
  moist_val: "air_moist_val",
  press: "pressure",
  temperature: "t_air",
};

export const ownName = (name: string): string => (Object.hasOwn(SYNONYMS, name) ? SYNONYMS[name] : name);

export function settingsOf(request: PlanRequest): Settings {
  const rename = <T>(record: Readonly<Record<string, T>>): Record<string, T> =>
    Object.assign(
      Object.create(null),
      Object.fromEntries(Object.entries(record).map(([name, it]) => [ownName(name), it])),
    );
  return {
    var: rename({ ...request.variables, ...request.var }),
    set: rename({ ...request.values, ...request.set }),
    unit: rename({ ...request.units, ...request.unit }),
    ignore: [request.ignore ?? []].flat().map(ownName),
    extras: Object.keys(request.extras ?? {}),
  };
}
