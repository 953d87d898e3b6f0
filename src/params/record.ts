// MOM6's own record of a run's settings: MOM_parameter_doc.all, or .short.
import type { OptionValue } from "../kernel/options.js";
import { type ParameterText, type Statement, scanStatements } from "./lines.js";
import { pathOf, type Setting, settingOf } from "./settings.js";

/** Settings that every full record lists, and that no short one lists together. */
const ALWAYS_LISTED = ["ENABLE_THERMODYNAMICS", "BOUSSINESQ", "G_EARTH", "ANGSTROM"];

const MODULE_HEADING = /^! === module (.+) ===/;
/** How MOM6 begins a full record. */
export const RECORD_HEADING = "! This file was written by the model and records all";

/** Modules that may write no heading, by the first setting that they list. */
const UNHEADED_MODULES: Readonly<Record<string, string>> = {
  LAGRANGIAN_MIXING: "MOM_wave_interface",
  DENSITY_ICE: "MOM_ice_shelf",
};

interface Entry {
  readonly setting: Setting;
  /** The part of MOM6 under which it is listed; empty if the record has no headings. */
  readonly module: string;
}

export class ModelRecord {
  readonly name: string;
  /** By name. Where several modules list one, the first. */
  readonly entries = new Map<string, Entry>();
  /** Whether it lists the settings that were at their defaults too. */
  readonly isFull: boolean;

  constructor({ name, text }: ParameterText) {
    this.name = name;
    const lines = text.split(/\r\n|\r|\n/);
    let [module, next] = ["", 0];
    const moduleOf = ({ line = 0 }: Statement, path: string): string => {
      for (; next < line; next++) module = MODULE_HEADING.exec(lines[next])?.[1] ?? module;
      if (module !== "" && Object.hasOwn(UNHEADED_MODULES, path)) module = UNHEADED_MODULES[path];
      return module;
    };
    for (const statement of scanStatements(name, text)) {
      const path = pathOf(statement);
      const setting = path === undefined ? undefined : settingOf(statement, path);
      if (path === undefined || !setting) continue;
      const entry = { setting, module: moduleOf(statement, path) };
      if (!this.entries.has(path)) this.entries.set(path, entry);
    }
    this.isFull = ALWAYS_LISTED.every((each) => this.entries.has(each));
  }

  setting(path: string): Setting | undefined {
    return this.entries.get(path)?.setting;
  }
}

/** Whether two values are the same, to the digits that MOM6 prints and whatever the case of the letters. */
export function agree(a: OptionValue, b: OptionValue): boolean {
  if (typeof a === "number" && typeof b === "number") return a === b || Math.abs(a - b) <= 1e-12 * Math.abs(a);
  if (typeof a === "object" && typeof b === "object") return a.length === b.length && a.every((x, n) => agree(x, b[n]));
  return String(a).toUpperCase() === String(b).toUpperCase();
}
