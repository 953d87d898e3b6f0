// The settings of `runFiles` as flags.
import { InputError } from "../errors.js";
import { type JobSettings, SETTING_FORMS, type SettingName } from "../jobs/settings.js";
import { type Arguments, BACKEND_FLAG, type FlagSpec } from "./command.js";
import { flagOf } from "./wording.js";

const FLAGS: Readonly<Record<SettingName, FlagSpec>> = {
  output: { short: "o", value: "OUT", description: "A .nc, .zarr or .csv output, or - for CSV on standard output" },
  params: { short: "p", value: "FILE", description: "A MOM6 parameter file, such as MOM_input" },
  set: { value: "NAME=VALUE", description: "Give an input one value, with a unit if you like, or set an option" },
  var: { value: "NAME=VARIABLE", description: "Take an input from this variable or column" },
  unit: {
    value: "NAME=UNIT",
    description: "The unit of an input or its variable, where the file has none or a wrong one",
  },
  ignore: { value: "NAME", description: "Do without an optional input, or with qc without quality flags" },
  carry: { value: "NAME", description: "Copy a column or variable to the output, besides time and position" },
  outputs: { value: "A,B|all", description: "What to write" },
  time: {
    value: "FIRST:END",
    description: "Only these steps or rows, from 0, END left out. Runs may share a .zarr output",
  },
  resume: { description: "Skip the steps that a shared .zarr output already has" },
  compress: { description: "Deflate the output. A .nc output is then NetCDF-4" },
  dryRun: { description: "Only print which variable and unit each input would take" },
  profile: { description: "Read, compute and write in turn, and print the time of each" },
  backend: BACKEND_FLAG,
  doc: { value: "FOLDER|none", description: "Where to write MOM_parameter_doc.all and .short (default beside OUT)" },
  algorithm: { value: "NAME", description: "The bulk formula" },
  preset: { value: "bvw|mft", description: "The constants of the BVW model (default bvw)" },
  warmLayer: { description: "For coare3.6: follow the day's warming above the sea thermometer" },
  interpolate: { description: "Bring the other weather inputs to the wind's grid and times" },
  referenceDepth: { value: "METRES", description: "The depth of no motion for the steric height" },
  steric: { description: "Use the steric height" },
  temperature: {
    value: "in-situ|potential|conservative",
    description: "The kind of temperature, whatever the file says",
  },
  salinity: { value: "practical|absolute", description: "The kind of salinity, whatever the file says" },
};

/** What a command says of a flag in its own words. */
export type OwnWords = Readonly<Partial<Record<SettingName, Partial<FlagSpec>>>>;

export function flagsFor(names: readonly SettingName[], own: OwnWords): Record<string, FlagSpec> {
  const isRepeatable = (name: SettingName): boolean =>
    ["list", "pairs"].includes(SETTING_FORMS[name]) && name !== "outputs";
  return Object.fromEntries(
    names.map((name) => [flagOf(name), { ...FLAGS[name], repeatable: isRepeatable(name), ...own[name] }]),
  );
}

export function settingsFrom(args: Arguments, names: readonly SettingName[]): JobSettings {
  const given = (name: SettingName): unknown => {
    const [flag, form] = [flagOf(name), SETTING_FORMS[name]];
    if (form === "pairs") return pairs(args, flag, FLAGS[name]);
    return form === "switch" ? true : form === "list" ? args.values(flag) : args.value(flag);
  };
  return Object.fromEntries(names.filter((name) => args.has(flagOf(name))).map((name) => [name, given(name)]));
}

function pairs(args: Arguments, flag: string, spec: FlagSpec): Record<string, string> {
  const found = new Map<string, string>();
  for (const pair of args.values(flag)) {
    const [, name, value] = /^\s*([^=\s]+)\s*=\s*(.*\S)\s*$/s.exec(pair) ?? [];
    if (name === undefined) throw new InputError(`--${flag} ${pair}: write it as ${spec.value}.`);
    if (found.has(name)) throw new InputError(`--${flag} ${name} is given twice.`);
    found.set(name, value);
  }
  return Object.fromEntries(found);
}
