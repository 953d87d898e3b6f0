// Runs on Node when the demo is built, and turns the samples in data/ into the pieces that the page downloads.
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { bvwFlux, type Dataset, openDataset, openWeatherGrid, readMapGrid, readValues, type Variable } from "halocline";
import { encodePack } from "./pack.js";

type Arrays = Readonly<Record<string, number | ArrayLike<number>>>;

export async function prepareSamples(samples: string, target: string): Promise<void> {
  await mkdir(target, { recursive: true });
  const saving: Promise<void>[] = [];
  for (const [file, split] of [
    ["coads_climatology.nc", coadsPieces] as const,
    ["levitus_climatology.nc", levitusPieces] as const,
  ]) {
    const dataset = await openDataset(await readFile(join(samples, file)), file);
    for await (const [name, arrays] of split(dataset)) saving.push(save(join(target, `${name}.bin`), arrays));
    await dataset.close();
  }
  await Promise.all(saving);
}

async function save(path: string, arrays: Arrays): Promise<void> {
  const entries = Object.entries(arrays).map(([name, each]) => [
    name,
    typeof each === "number" ? each : new Float32Array(each),
  ]);
  await writeFile(path, await encodePack(Object.fromEntries(entries)));
}

/** Each month holds the inputs that `halocline flux` would take from the file. */
async function* coadsPieces(dataset: Dataset): AsyncGenerator<[string, Arrays]> {
  const { x, y, nx, ny } = await readMapGrid(dataset, dataset.variables.get("SST") as Variable);
  const lat = Array.from({ length: nx * ny }, (_, cell) => y[Math.floor(cell / nx)]);
  yield ["coads-grid", { longitude: x, latitude: y, lat }];
  const weather = await openWeatherGrid([dataset], bvwFlux);
  for (let step = 0; step < weather.steps; step++) {
    yield [`coads-${step + 1}`, (await weather.read(weather.slabOfSteps(step))).inputs];
  }
}

async function* levitusPieces({ variables }: Dataset): AsyncGenerator<[string, Arrays]> {
  const read = (name: string): Promise<ArrayLike<number>> => readValues(variables.get(name) as Variable);
  const [lon, lat, depth, depthEdges] = await Promise.all(
    ["XAXLEVITR", "YAXLEVITR", "ZAXLEVITR", "ZAXLEVITRedges"].map(read),
  );
  yield ["levitus", { lon, lat, depth, depthEdges, Temp: await read("TEMP"), Salt: await read("SALT") }];
}
