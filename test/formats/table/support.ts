import { memorySource } from "../../../src/formats/dataset/source.js";
import { openTable } from "../../../src/formats/table/reader.js";

export async function tableOf(content: string | Uint8Array, warnings: string[] = []) {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  return openTable(memorySource(bytes, "t.csv"), (message) => warnings.push(message));
}

/** Every column by name: numbers, or text where the column holds none. */
export async function readAll(content: string | Uint8Array) {
  const warnings: string[] = [];
  const table = await tableOf(content, warnings);
  const cells = table.columns.map((): (number | string)[] => []);
  for await (const block of table.blocks()) {
    for (const [i, { numeric }] of table.columns.entries()) {
      for (const cell of numeric ? block.numbers(i) : block.texts(i)) cells[i].push(cell);
    }
  }
  const named = table.columns.map((column, i) => ({ ...column, cells: cells[i] })).filter(({ name }) => name !== "");
  return {
    warnings,
    values: Object.fromEntries(named.map(({ name, cells }) => [name, cells])),
    units: named.map(({ unit }) => unit),
  };
}
