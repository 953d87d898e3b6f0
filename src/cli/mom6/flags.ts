import { InputError } from "../../errors.js";
import { type Arguments, BACKEND_FLAG, type FlagSpec } from "../command.js";
import { listOf, WEATHER_FLAGS, weatherRequest } from "../weather/flags.js";

/** The flags of every command that runs MOM6's kernels. */
export const MODEL_FLAGS: Readonly<Record<string, FlagSpec>> = {
  output: { short: "o", value: "OUT", description: "A .nc, .zarr or .csv output" },
  params: { short: "p", value: "FILE", repeatable: true, description: "A MOM6 parameter file, such as MOM_input" },
  set: { ...WEATHER_FLAGS.set, description: "Set a parameter over any file, or give an input one value" },
  var: { ...WEATHER_FLAGS.var, value: "NAME=VARIABLE" },
  unit: WEATHER_FLAGS.unit,
  outputs: { value: "A,B|all", description: "What to write (default all that the inputs allow)" },
  time: { value: "FIRST:END", description: "Only these time steps, from 0, END left out" },
  doc: { value: "FOLDER|none", description: "Where to write MOM_parameter_doc.all and .short (default beside OUT)" },
  compress: WEATHER_FLAGS.compress,
  backend: BACKEND_FLAG,
};

/** The NAME=VALUE pairs of a flag. */
export function pairsOf(args: Arguments, flag: "set" | "var" | "unit"): Map<string, string> {
  const { values, variables, units } = weatherRequest(args);
  const pairs = { set: values, var: variables, unit: units }[flag];
  return new Map(Object.entries(pairs).map(([name, value]) => [name, String(value)]));
}

/** The outputs asked for; undefined for all. */
export function askedOutputs(args: Arguments): string[] | undefined {
  const text = args.value("outputs");
  if (text === undefined || text === "all") return undefined;
  if (listOf(text).length === 0) throw new InputError("--outputs is empty. Name some outputs, or all.");
  return listOf(text);
}
