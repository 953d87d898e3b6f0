import { memorySource } from "../../../src/formats/dataset/source.js";
import { openTable } from "../../../src/formats/open.js";
import { openTable as openBlocks } from "../../../src/formats/table/reader.js";

export async function tableOf(content: string | Uint8Array, warnings: string[] = []) {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  return openBlocks(memorySource(bytes, "t.csv"), (message) => warnings.push(message));
}

/** Every column by name: numbers, or text where the column holds none. */
export async function readAll(content: string | Uint8Array) {
  const table = await openTable(typeof content === "string" ? Buffer.from(content) : content, { name: "t.csv" });
  const named = table.columns.filter(({ header }) => header !== "");
  const values: Record<string, (number | string)[]> = {};
  for (const column of named)
    values[column.name] = [...(await (column.numeric ? column.readNumbers() : column.readText()))];
  return { warnings: table.warnings, values, units: named.map(({ attributes }) => attributes.units) };
}
