import { InputError } from "../../errors.js";
import type { ByteSource } from "../../formats/dataset/source.js";
import { openTable, type TableBlock } from "../../formats/table/reader.js";
import type { Results } from "../../inputs/weather/results.js";
import { openWeatherTable, type WeatherTable } from "../../inputs/weather/table.js";
import type { Arguments, Context } from "../command.js";
import { csvOutput } from "./csv-output.js";
import { timeRange } from "./flags.js";
import type { OutputSetup, Piece, Stream, WeatherInput, WeatherJob } from "./types.js";

/** Some rows of one of the input tables. */
export interface Rows {
  readonly weather: WeatherTable;
  readonly block: TableBlock;
  /** The place of the first in the output. */
  readonly start: number;
  readonly progress: number;
}

/** Where the results of tables go. */
export interface RowOutput extends Pick<Stream, "commit" | "abort"> {
  write(rows: Rows, results: Results): Promise<void>;
}

/** Tables whose rows follow one another, in the order given. */
export async function tableInput(
  sources: readonly ByteSource[],
  job: WeatherJob,
  args: Arguments,
  context: Context,
): Promise<WeatherInput> {
  const tables: WeatherTable[] = [];
  for (const source of sources) {
    tables.push(openWeatherTable(await openTable(source, context.warn), job.kernel, job.request, args.values("carry")));
  }
  checkAlike(tables, job);
  for (const weather of tables) {
    // A mislabelled unit shows here, before any output is begun.
    const { value: block } = await weather.table.blocks().next();
    if (block) weather.read(block);
  }
  const [first, end] = timeRange(args);
  const plans = tables.map(({ plan }) => plan);
  const rows = (): AsyncGenerator<Rows> => rowsOf(tables, first, end);
  return {
    items: "rows",
    size: Math.min(
      end - first,
      tables.reduce((sum, { table }) => sum + table.estimatedRows, 0),
    ),
    plan: {
      ...plans[0],
      text: plans.map(({ text }) => text).join("\n"),
      warnings: plans.flatMap(({ warnings }) => warnings),
    },
    async streamTo(setup) {
      if (setup.isShared)
        throw new InputError("A shared .zarr output needs a grid as input. Leave out --time and --resume.");
      const output =
        setup.format === "csv"
          ? await rowsAsCsv(setup, tables[0])
          : await (await import("./table-dataset.js")).rowsAsDataset(setup, tables[0], rows());
      async function* pieces(): AsyncGenerator<Piece> {
        for await (const some of rows()) {
          const block = some.weather.read(some.block, setup.single);
          yield { block, progress: some.progress, write: (results) => output.write(some, results) };
        }
      }
      return { pieces: pieces(), commit: output.commit, abort: output.abort };
    },
  };
}

async function rowsAsCsv(setup: OutputSetup, { carried }: WeatherTable): Promise<RowOutput> {
  const csv = await csvOutput(
    setup,
    carried.map(({ name }) => name),
  );
  return {
    ...csv,
    write: ({ weather, block }, results) =>
      csv.write(
        weather.carried.map((it) => it.texts(block)),
        results,
      ),
  };
}

async function* rowsOf(tables: readonly WeatherTable[], first: number, end: number): AsyncGenerator<Rows> {
  const size = tables.reduce((sum, { table }) => sum + table.size, 0);
  let bytesDone = 0;
  let passed = 0;
  for (const weather of tables) {
    for await (const whole of weather.table.blocks()) {
      const [from, to] = [Math.max(0, first - passed), Math.min(whole.rows, end - passed)];
      const progress = Math.max((bytesDone + whole.progress * weather.table.size) / size, (passed + to) / end);
      if (from < to) yield { weather, block: whole.slice(from, to), start: passed + from - first, progress };
      passed += whole.rows;
      if (passed >= end) return;
    }
    bytesDone += weather.table.size;
  }
  if (passed <= first) throw new InputError(`--time starts at row ${first}, but there are only ${passed}, from 0.`);
}

function checkAlike(tables: readonly WeatherTable[], job: WeatherJob): void {
  const columnsOf = ({ carried, plan }: WeatherTable): string[] => [
    ...carried.map(({ name }) => name.toLowerCase()),
    ...Object.keys(job.outputs(plan)),
  ];
  const wanted = columnsOf(tables[0]);
  for (const other of tables) {
    const own = columnsOf(other);
    if (String(own) === String(wanted)) continue;
    const odd = [...own, ...wanted].filter((name) => own.includes(name) !== wanted.includes(name));
    throw new InputError(
      `${tables[0].table.name} and ${other.table.name} cannot go into one output: they differ in ` +
        `${odd.join(", ") || "the order of their time and position columns"}. Run them one at a time.`,
    );
  }
}
