// Names that MOM6 has changed or retired, from the parts of it that we have.
import type { OptionValue } from "../kernel/options.js";
import { errorAt, where } from "./lines.js";
import type { ParameterSet, ParameterType } from "./parameters.js";

export interface OldName {
  readonly name: string;
  /** It was a logical, and these are what true and false now mean. */
  readonly means?: readonly [OptionValue, OptionValue];
  /** It was a setting of its own, for the open boundaries, until MOM6 merged the two. */
  readonly merged?: true;
}

const ANSWERS_OF_2018 = [20181231, 99991231] as const;

/** By the current name. */
export const OLD_NAMES: Readonly<Record<string, OldName>> = {
  RHO_REF_LINEAR_EOS: { name: "RHO_TREF_SREF" },
  T_REF_LINEAR_EOS: { name: "TREF" },
  S_REF_LINEAR_EOS: { name: "SREF" },
  SAL_SCALAR_VALUE: { name: "TIDE_SAL_SCALAR_VALUE" },
  SAL_SCALAR_APPROX: { name: "TIDE_USE_SAL_SCALAR" },
  SAL_HARMONICS: { name: "TIDAL_SAL_SHT" },
  SAL_HARMONICS_DEGREE: { name: "TIDAL_SAL_SHT_DEGREE" },
  RHO_SOLID_EARTH: { name: "RHO_E" },
  TIDE_REF_DATE: { name: "OBC_TIDE_REF_DATE", merged: true },
  TIDE_NODAL_REF_DATE: { name: "OBC_TIDE_REF_DATE", merged: true },
  TIDE_USE_EQ_PHASE: { name: "OBC_TIDE_ADD_EQ_PHASE", merged: true },
  TIDE_ADD_NODAL: { name: "OBC_TIDE_ADD_NODAL", merged: true },
  DEFAULT_ANSWER_DATE: { name: "DEFAULT_2018_ANSWERS", means: ANSWERS_OF_2018 },
  REMAPPING_ANSWER_DATE: { name: "REMAPPING_2018_ANSWERS", means: ANSWERS_OF_2018 },
  SET_VISC_ANSWER_DATE: { name: "SET_VISC_2018_ANSWERS", means: ANSWERS_OF_2018 },
};

/** The old name under which the files set a parameter, if that is the one in force. */
export function oldNameInUse(parameters: ParameterSet, name: string, type: ParameterType): OldName | undefined {
  const oldName = OLD_NAMES[name];
  const old = oldName && parameters.stated(oldName.name)?.statement;
  // A record that lists a merged name comes from a version in which it had no bearing on the other.
  if (!old || (oldName.merged && parameters.record?.setting(oldName.name))) return undefined;
  const current = parameters.stated(name)?.statement;
  const compares = current?.line !== undefined && !oldName.means;
  if (compares && String(parameters.get(name, type)) !== String(parameters.get(oldName.name, type))) {
    const clash = `${oldName.name} is an old name for ${name}, which ${where(current)} sets otherwise.`;
    if (!oldName.merged) throw errorAt(old, clash);
    parameters.warn(`${where(old)}: ${clash} It is taken to be for the open boundaries alone, as it once was.`);
    return undefined;
  }
  parameters.warn(`${where(old)}: ${oldName.name} is an old name. Use ${name} instead.`);
  return current ? undefined : oldName;
}

/** Retired names that nothing can stand in for. */
const OBSOLETE: Readonly<Record<string, { readonly successor?: string; readonly matters?: RegExp }>> = {
  OBC_CONFIG: { successor: "OBC_NUMBER_OF_SEGMENTS", matters: /^(?!["']?none)/i },
  BLOCKED_ANALYTIC_FV_PGF: {},
  CONVERT_THICKNESS_UNITS: {},
};

/**
 * Warns of each obsolete name that is set. One is refused instead if its value matters, the run depends on its
 * successor, which is among `read`, and the files do not set that.
 */
export function checkObsolete(parameters: ParameterSet, read: ReadonlySet<string>): void {
  for (const [name, { successor, matters }] of Object.entries(OBSOLETE)) {
    const { statement, text = "" } = parameters.stated(name) ?? {};
    if (!statement) continue;
    const message = `${name} is obsolete. ${successor ? `Use ${successor} instead.` : "Remove it."}`;
    if (matters?.test(text) && successor && read.has(successor) && !parameters.stated(successor)) {
      throw errorAt(statement, message);
    }
    parameters.warn(`${where(statement)}: ${message}`);
  }
}
