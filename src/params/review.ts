// What a run's own record of its settings, or the lack of one, means for the options that were read.
import { formatValue, type OptionRecord } from "./document.js";
import { where } from "./lines.js";
import { listedOption } from "./lookup.js";
import { isKnownName, isOurModule, WIDELY_READ } from "./modules.js";
import type { ParameterSet } from "./parameters.js";
import { agree, type ModelRecord } from "./record.js";
import { FORMER_DEFAULTS } from "./versions.js";

/** What to tell the user, once every option of a run has been read. */
export function reviewRecord(
  parameters: ParameterSet,
  records: Iterable<OptionRecord>,
): { notes: string[]; warnings: string[] } {
  const read = [...records];
  const { record } = parameters;
  const uncertain = parameters.describesModel ? changedDefaults(record, read) : [];
  if (!record) return { notes: [], warnings: uncertain };
  const taken = read.filter(
    ({ source, spec, value, fallback }) => source === "record" && (spec.required || !agree(value, fallback)),
  );
  return {
    notes: taken.length > 0 ? [`Not set, and so taken as the model had them (${record.name}): ${list(taken)}.`] : [],
    warnings: [...uncertain, ...departures(parameters, record, read), ...unknownNames(parameters, record, read)],
  };
}

function assignment({ name, spec, value }: OptionRecord): string {
  return `${name} = ${formatValue(spec.type, value)}`;
}

function list(records: readonly OptionRecord[]): string {
  return records.map(assignment).join(", ");
}

function changedDefaults(record: ModelRecord | undefined, read: readonly OptionRecord[]): string[] {
  const values = new Map(read.map(({ name, value }) => [name, value]));
  const changed = read.flatMap((each) => {
    const former = FORMER_DEFAULTS[each.name];
    if (!former || each.source !== "default" || agree(each.value, former.value)) return [];
    if (former.matters?.((name) => values.get(name)) === false) return [];
    return [`${assignment(each)} (${formatValue(each.spec.type, former.value)} until ${former.until})`];
  });
  if (changed.length === 0) return [];
  const lack = record ? `${record.name} does not list them` : "there is no MOM_parameter_doc.all to tell which it had";
  return [
    `The run relies on defaults that have changed between versions of MOM6, and ${lack}. ` +
      `The current ones are taken: ${changed.join(", ")}. Set each to what the model had.`,
  ];
}

/** Files that were edited after the run, or that belong to another one. */
function departures(parameters: ParameterSet, record: ModelRecord, read: readonly OptionRecord[]): string[] {
  return read.flatMap((each) => {
    const { name, spec, fallback, source, value } = each;
    const statement = source === "files" ? parameters.stated(name)?.statement : undefined;
    const had = statement?.line === undefined ? undefined : listedOption(record, name, spec.type, fallback)?.value;
    if (!statement || had === undefined || agree(value, had) || spec.aliases?.[String(had)] === value) return [];
    const ran = `${record.name} says that the model ran with ${formatValue(spec.type, had)}`;
    return [`${where(statement)}: ${assignment(each)} is used, but ${ran}.`];
  });
}

/** Settings of a newer MOM6, in the modules whose work this run does. */
function unknownNames(parameters: ParameterSet, record: ModelRecord, read: readonly OptionRecord[]): string[] {
  const modules = read.flatMap(({ name }) => (WIDELY_READ.test(name) ? [] : (record.entries.get(name)?.module ?? [])));
  const computed = new Set(modules.filter(isOurModule));
  return [...record.entries]
    .filter(([name, { module }]) => computed.has(module) && !parameters.wasAskedFor(name) && !isKnownName(name))
    .map(
      ([name, { module, setting }]) =>
        `${where(setting.statement)}: The model's ${module} has ${name} = ${setting.text}, which halocline does not ` +
        "know. It is ignored, so the answer may not be the model's.",
    );
}
