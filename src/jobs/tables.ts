// The rows of one table or several, with the columns that they carry to the output.
import { InputError } from "../errors.js";
import type { Slab } from "../formats/dataset/types.js";
import { allColumns, type CarriedColumn, carriedColumns } from "../inputs/carried.js";
import type { Block, Job, TableInput } from "./job.js";
import { itemsOf, type JobSettings } from "./settings.js";

/** One job for tables that follow one another, from a job for each. */
export function overTables(jobs: readonly Job[], settings: JobSettings): Job {
  const [lead] = jobs;
  const tables = jobs.map(({ table }) => table as TableInput);
  const carried = tables.map(({ dataset, isRepeated }) => carriedColumns(dataset, itemsOf(settings.carry), isRepeated));
  const repeated = tables.map(({ dataset }) => allColumns(dataset).filter(({ name }) => !(name in lead.outputs)));
  const columnsFor = (asRows: boolean): CarriedColumn[][] => (asRows && tables[0].isRepeated ? repeated : carried);
  checkAlike(jobs, carried);

  /** The part of each table that lies among the rows from `first` up to `end`. */
  function* pieces(first: number, end: number): Generator<{ index: number; offset: number; from: number; to: number }> {
    for (let index = 0, offset = 0; index < jobs.length; offset += jobs[index++].steps) {
      const [from, to] = [Math.max(0, first - offset), Math.min(jobs[index].steps, end - offset)];
      if (from < to) yield { index, offset, from, to };
    }
  }
  const textsIn = (columns: readonly CarriedColumn[], slab: Slab): Promise<string[][]> =>
    Promise.all(columns.map((column) => column.texts(slab)));
  const names = (tables[0].isRepeated ? [] : carried[0]).map(({ name }) => name).join(", ");
  const texts = jobs.map(({ inputs }) => inputs.text);
  return {
    ...lead,
    inputs: { ...lead.inputs, text: [...texts, ...(names ? [`Carried over: ${names}`] : [])].join("\n") },
    steps: jobs.reduce((sum, { steps }) => sum + steps, 0),
    async *blocks(first, end, reading): AsyncGenerator<Block> {
      for (const { index, offset, from, to } of pieces(first, end)) {
        for await (const block of jobs[index].blocks(from, to, reading)) {
          const own = block.slabOf(Object.keys(lead.outputs)[0]);
          const slab = { ...own, start: [own.start[0] + offset] };
          yield { ...block, slabOf: () => slab, carried: await textsIn(columnsFor(reading.asRows)[index], own) };
        }
      }
    },
    async labels() {
      checkAlike(jobs, columnsFor(true));
      return { names: columnsFor(true)[0].map(({ name }) => name), of: async (block) => block.carried ?? [] };
    },
    async frame(first, end) {
      async function* everyRow(): AsyncGenerator<string[][]> {
        for (const { index, from, to } of pieces(first, end)) {
          const { blockRows } = tables[index].dataset;
          for (let row = from; row < to; row += blockRows)
            yield await textsIn(carried[index], { start: [row], count: [Math.min(blockRows, to - row)] });
        }
      }
      const { tableFrame } = await import("./output/table-frame.js");
      return tableFrame(lead.along ?? "row", end - first, carried[0], Object.keys(lead.outputs), everyRow());
    },
    review: (...totals) => jobs.flatMap((job) => job.review?.(...totals) ?? []),
    close: () => jobs.forEach((job) => void job.close?.()),
  };
}

function checkAlike(jobs: readonly Job[], carried: readonly (readonly CarriedColumn[])[]): void {
  const [wanted, ...others] = jobs.map(({ outputs }, index) => [
    ...carried[index].map(({ name }) => name.toLowerCase()),
    ...Object.keys(outputs),
  ]);
  for (const [index, own] of others.entries()) {
    if (String(own) === String(wanted)) continue;
    const odd = [...own, ...wanted].filter((name) => own.includes(name) !== wanted.includes(name));
    throw new InputError(
      `${jobs[0].table?.dataset.name} and ${jobs[index + 1].table?.dataset.name} cannot go into one output: they ` +
        `differ in ${odd.join(", ") || "the order of their columns"}. Run them one at a time.`,
      { code: "mismatch" },
    );
  }
}
