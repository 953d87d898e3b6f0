// Each input as one record: screened, at the surface, and joined from its files.
import { readValues } from "../../formats/cf/decode.js";
import { tryUnitConversion } from "../../formats/cf/units.js";
import { numberAttribute } from "../../formats/dataset/attributes.js";
import type { Dataset, Variable } from "../../formats/dataset/types.js";
import { isColumn } from "../../formats/table/types.js";
import { type Located, lengthOf, readerOf } from "../find/align.js";
import { candidateOf } from "../find/candidate.js";
import { joinTimes } from "../find/join-times.js";
import { type Screened, withQuality } from "../find/quality.js";
import { atIndex, computed, repeated, withAttributes, withVariables } from "../find/views.js";
import type { Opened } from "./block.js";
import type { Reading } from "./plan.js";
import type { Findings } from "./plan-text.js";
import { KEEPS_GAPS } from "./products.js";
import { located, type Piece } from "./sources.js";

export interface InputRecord extends Opened {
  readonly field: Located;
  /** It describes the place and not the weather: many files may repeat it, and one time serves for all. */
  readonly isOfPlace: boolean;
}

const OF_PLACE = new Set(
  "land_fraction sea_fraction lat lon grid_cos grid_sin ref_ht_wind ref_ht_tq ref_ht_q t_bulk_depth day_of_year time_of_day".split(
    " ",
  ),
);

/** One file's part of an input, under the input's own name so that it hides no coordinate. */
interface Part extends Piece, Pick<Opened, "step"> {
  readonly screened: Omit<Screened, "variable">;
}

/** @param usesFlags Whether values that their files call bad are missing */
export async function openRecords(
  readings: readonly Reading[],
  usesFlags: boolean,
  findings: Findings,
): Promise<InputRecord[]> {
  const all = readings.map((reading) => ({
    reading,
    parts: reading.source.pieces.map((it) => partOf(reading, it, usesFlags, findings)),
  }));
  const weather = all.filter(({ reading }) => !OF_PLACE.has(reading.name));
  const partIn = (parts: Part[], { dataset }: Piece): Part | undefined => parts.find((it) => it.dataset === dataset);
  const liesOn = ({ variable }: Part, host: Part): boolean =>
    variable.dimensions.every((it, axis) => variable.shape[axis] === 1 || host.variable.dimensions.includes(it));
  // A mask or a height goes with the weather of its own file, so that each file of a join keeps its own.
  const hosts = all.map((it) =>
    weather.includes(it)
      ? it
      : weather.find(({ parts }) =>
          parts.every((host) => [partIn(it.parts, host)].every((own) => own && liesOn(own, host))),
        ),
  );
  // Files in a browser may share a name.
  const ids = new Map(all.flatMap(({ parts }) => parts).map(({ dataset }, i) => [dataset, i]));
  const keyOf = (parts: Part[]): string =>
    JSON.stringify(parts.map((it) => [ids.get(it.dataset), it.variable.dimensions]));
  const keys = all.map((it, i) => (hosts[i] ? keyOf(hosts[i].parts) : it.reading.name));
  const joins = new Map<string, Promise<Dataset>>();
  const join = (i: number): Promise<Dataset> => {
    const { parts } = hosts[i] ?? all[i];
    const members = all.filter((_, other) => keys[other] === keys[i]);
    const views = parts.map((host) => {
      const { timeDimension } = host.axes;
      const inTime = (it: Variable): Variable =>
        parts.length === 1 || !hosts[i] || !timeDimension || it.dimensions.includes(timeDimension)
          ? it
          : repeated(it, timeDimension, lengthOf(host.variable, timeDimension));
      return withVariables(
        host.dataset,
        members.map((it) => inTime((partIn(it.parts, host) as Part).variable)),
      );
    });
    const whole = joinTimes(views, parts[0].variable.name, (hosts[i] ?? all[i]).reading.source.name);
    // Files that are split by variable may each repeat a mask, for the same times or for none.
    return hosts[i] ? whole : whole.catch(() => views[0]);
  };

  const records: InputRecord[] = [];
  for (const [i, { reading, parts }] of all.entries()) {
    joins.set(keys[i], joins.get(keys[i]) ?? join(i));
    const dataset = await (joins.get(keys[i]) as Promise<Dataset>);
    const variableOf = (it: (typeof all)[number]): Variable =>
      dataset.variables.get(it.parts[0].variable.name) as Variable;
    const host = located(dataset, variableOf(hosts[i] ?? all[i]));
    const { dimensions, shape } = host.variable;
    const own = variableOf(all[i]);
    const spread = own === host.variable ? own : computed({ ...own, dimensions, shape }, readerOf(own, dimensions));
    const flags = parts.map(({ screened }) => screened.flags).find(Boolean);
    findings.remarks.set(reading.name, flags ? [`less what ${flags} calls bad`] : []);
    records.push({
      ...reading,
      field: { ...host, variable: { ...spread, name: reading.source.name } },
      isOfPlace: OF_PLACE.has(reading.name),
      step: parts.reduce((most, { step }) => Math.max(most, step), 0),
      hasRejected: () => parts.some(({ screened }) => screened.hasRejected?.()),
      keepsGaps: KEEPS_GAPS in own.attributes,
    });
  }
  return records;
}

function partOf(reading: Reading, piece: Piece, usesFlags: boolean, findings: Findings): Part {
  const { dataset, level, variable: stored } = piece;
  const numbers: Variable = isColumn(stored) ? { ...stored, type: "float64", read: stored.readNumbers } : stored;
  // A position's flag is no reason to lose a value.
  const screened: Screened =
    usesFlags && !OF_PLACE.has(reading.name) ? withQuality(dataset, numbers) : { variable: numbers };
  if (screened.warning) findings.warnings.push(screened.warning);
  const surface = atIndex(withOneVersion(screened.variable), level.dimension, level.index ?? 0);
  const assumed = reading.quantity.unit;
  const units = (reading.unitIsUsers ? reading.unit : candidateOf(stored).unit) ?? assumed;
  const packing = stored.type.includes("int") ? Math.abs(numberAttribute(stored, "scale_factor") ?? 0) : 0;
  const step = packing && packing * (tryUnitConversion(units, reading.unit ?? assumed)?.scale ?? 1);
  const attributes = { units, long_name: "", standard_name: "", axis: "" };
  return {
    ...piece,
    variable: { ...withAttributes(surface, attributes), name: `input ${reading.name}` },
    screened,
    step,
  };
}

/** ERA5's final and preliminary data come as two versions along `expver`, each missing where the other has values. */
function withOneVersion(variable: Variable): Variable {
  if (!variable.dimensions.includes("expver")) return variable;
  const versions = Array.from({ length: lengthOf(variable, "expver") }, (_, index) =>
    atIndex(variable, "expver", index),
  );
  return computed(versions[0], async (slab) => {
    const values = await readValues(versions[0], slab);
    for (const version of versions.slice(1)) {
      if (!values.includes(NaN)) break;
      const others = await readValues(version, slab);
      for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) values[i] = others[i];
    }
    return values;
  });
}
