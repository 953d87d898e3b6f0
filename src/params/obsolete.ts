import { errorAt, where } from "./lines.js";
import type { ParameterSet, ParameterType } from "./parameters.js";

interface Obsolete {
  /** The parameter that took its place. */
  readonly successor?: string;
  /** The values, as written, with which ignoring it could change an answer that depends on the successor. */
  readonly matters?: RegExp;
}

/** Names that MOM6 has retired, from the parts of it that we have. */
const OBSOLETE: Readonly<Record<string, Obsolete>> = {
  TIDE_USE_SAL_SCALAR: { successor: "SAL_SCALAR_APPROX", matters: /^/ },
  TIDAL_SAL_SHT: { successor: "SAL_HARMONICS", matters: /^(?!\.?f)/i },
  TIDAL_SAL_SHT_DEGREE: { successor: "SAL_HARMONICS_DEGREE" },
  RHO_E: { successor: "RHO_SOLID_EARTH" },
  OBC_CONFIG: { successor: "OBC_NUMBER_OF_SEGMENTS", matters: /^(?!["']?none)/i },
  DEFAULT_2018_ANSWERS: { successor: "DEFAULT_ANSWER_DATE" },
  REMAPPING_2018_ANSWERS: { successor: "REMAPPING_ANSWER_DATE" },
  SET_VISC_2018_ANSWERS: { successor: "SET_VISC_ANSWER_DATE" },
  BLOCKED_ANALYTIC_FV_PGF: {},
  CONVERT_THICKNESS_UNITS: {},
};

/**
 * Warns of each obsolete name that is set. One is refused instead if the run depends on its successor,
 * which is among `read`, and the files do not set that.
 */
export function checkObsolete(parameters: ParameterSet, read: ReadonlySet<string>): void {
  for (const [name, { successor, matters }] of Object.entries(OBSOLETE)) {
    const { statement, text = "" } = parameters.setting(name) ?? {};
    if (!statement) continue;
    const message = `${name} is obsolete. ${successor ? `Use ${successor} instead.` : "Remove it."}`;
    if (matters?.test(text) && successor && read.has(successor) && !parameters.setting(successor)) {
      throw errorAt(statement, message);
    }
    parameters.warn(`${where(statement)}: ${message}`);
  }
}

/** Older names that MOM6 still reads, by the current one. */
const OLD_NAMES: Readonly<Record<string, string>> = {
  RHO_REF_LINEAR_EOS: "RHO_TREF_SREF",
  T_REF_LINEAR_EOS: "TREF",
  S_REF_LINEAR_EOS: "SREF",
  SAL_SCALAR_VALUE: "TIDE_SAL_SCALAR_VALUE",
  TIDE_REF_DATE: "OBC_TIDE_REF_DATE",
  TIDE_NODAL_REF_DATE: "OBC_TIDE_REF_DATE",
  TIDE_USE_EQ_PHASE: "OBC_TIDE_ADD_EQ_PHASE",
  TIDE_ADD_NODAL: "OBC_TIDE_ADD_NODAL",
};

/** The name under which the files set a parameter. If they use both its names, the values must agree. */
export function nameInUse(parameters: ParameterSet, name: string, type: ParameterType): string {
  const oldName = OLD_NAMES[name];
  const old = oldName === undefined ? undefined : parameters.setting(oldName);
  if (!old) return name;
  const current = parameters.setting(name)?.statement;
  const isForced = current !== undefined && current.line === undefined;
  if (current && !isForced && String(parameters.get(name, type)) !== String(parameters.get(oldName, type))) {
    throw errorAt(old.statement, `${oldName} is an old name for ${name}, which ${where(current)} sets otherwise.`);
  }
  parameters.warn(`${where(old.statement)}: ${oldName} is an old name. Use ${name} instead.`);
  return current ? name : oldName;
}
