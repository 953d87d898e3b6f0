// The stores that we write: Zarr version 2 as xarray lays it out, which every version of xarray and Zarr opens.
import { bytesPerValue, type FixedType } from "../dataset/data-types.js";
import type { Plan, PlannedVariable } from "../dataset/plan.js";
import type { AttributeValue } from "../dataset/types.js";

export interface ArrayStorage {
  readonly compress: boolean;
  chunksOf(variable: PlannedVariable): readonly number[];
}

/** Higher levels take several times as long, and gain a few percent on shuffled floats. */
export const DEFLATE_LEVEL = 1;

/** The path of the chunk that starts at an index. */
export function chunkKey({ name }: PlannedVariable, start: readonly number[], chunks: readonly number[]): string {
  return `${name}/${start.map((at, axis) => at / chunks[axis]).join(".") || "0"}`;
}

/** The JSON text of every metadata file, by its path. */
export function metadataFiles(plan: Plan, storage: ArrayStorage): Map<string, string> {
  const files = new Map([
    [".zgroup", '{"zarr_format": 2}'],
    [".zattrs", attributesToJson(plan.attributes)],
  ]);
  for (const variable of plan.variables) {
    const { _FillValue, ...attributes } = variable.attributes;
    files.set(`${variable.name}/.zarray`, JSON.stringify(arrayMetadata(variable, storage)));
    files.set(`${variable.name}/.zattrs`, attributesToJson({ _ARRAY_DIMENSIONS: variable.dimensions, ...attributes }));
  }
  const members = [...files].map(([key, text]) => `${JSON.stringify(key)}: ${text}`);
  files.set(".zmetadata", `{"zarr_consolidated_format": 1, "metadata": {\n${members.join(",\n")}\n}}`);
  return new Map([...files].map(([key, text]) => [key, inAscii(text)]));
}

/** Python's Zarr 2 reads its JSON as ASCII. */
function inAscii(json: string): string {
  return json.replace(/[\u0080-\uffff]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function arrayMetadata(variable: PlannedVariable, storage: ArrayStorage): object {
  const size = bytesPerValue(variable.type);
  return {
    zarr_format: 2,
    shape: variable.shape,
    chunks: storage.chunksOf(variable),
    dtype: dtypeOf(variable.type),
    order: "C",
    fill_value: fillValueOf(variable),
    filters: storage.compress && size > 1 ? [{ id: "shuffle", elementsize: size }] : null,
    compressor: storage.compress ? { id: "zlib", level: DEFLATE_LEVEL } : null,
  };
}

function dtypeOf(type: FixedType): string {
  const size = bytesPerValue(type);
  return `${size === 1 ? "|" : "<"}${type === "char" ? "S" : type[0]}${size}`;
}

function fillValueOf({ type, attributes }: PlannedVariable): number | string | null {
  const stated = attributes._FillValue;
  if (type === "char" || !ArrayBuffer.isView(stated)) return type.startsWith("float") ? "NaN" : null;
  const fill = Number(stated[0]);
  // JavaScript would round the extreme codes of 64-bit integers to numbers outside their type.
  if (type.endsWith("int64") && !Number.isSafeInteger(fill)) return null;
  return Number.isFinite(fill) ? fill : String(fill);
}

/** Attributes as JSON text that Python reads back with the same kinds of number. */
function attributesToJson(attributes: Readonly<Record<string, AttributeValue | readonly string[]>>): string {
  const members = Object.entries(attributes).flatMap(([name, value]) => {
    if (!ArrayBuffer.isView(value)) return `${JSON.stringify(name)}: ${JSON.stringify(value)}`;
    const isFloat = value instanceof Float32Array || value instanceof Float64Array;
    const items = Array.from<number | bigint, string>(value, String).map((text) =>
      isFloat && /^-?\d+$/.test(text) ? `${text}.0` : text,
    );
    // NaN and Infinity are not JSON, and most readers refuse a whole document for one of them.
    if (items.some((text) => !/\d/.test(text))) return [];
    return `${JSON.stringify(name)}: ${items.length === 1 ? items[0] : `[${items.join(", ")}]`}`;
  });
  return `{${members.join(", ")}}`;
}
