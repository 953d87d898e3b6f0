// Where do waves stir the upper ocean? Langmuir numbers for January, from the COADS climatology that ships here.
// Run it with: node examples/langmuir-from-coads.js
import { fileURLToPath } from "node:url";
import { bvwFlux, createEngine, openDataset, openWeatherGrid, readValues, wavesFromWeather } from "halocline";

const dataset = await openDataset(fileURLToPath(new URL("../data/coads_climatology.nc", import.meta.url)));
const weather = await openWeatherGrid([dataset], bvwFlux);
const { inputs, cells } = await weather.read(weather.slabOfSteps(0), true);
const latitudes = await readValues(weather.latitude);
await dataset.close();

const engine = await createEngine();
const { US0, La_SL } = await wavesFromWeather(engine, { ...inputs, hbl: 50 }, { outputs: ["US0", "La_SL"] });
engine.destroy();

const columns = cells / latitudes.length;
function rowMedian(field, row) {
  const values = field.slice(row * columns, (row + 1) * columns).filter(Number.isFinite);
  return values.sort()[values.length >> 1];
}

console.log("latitude  surface drift [m/s]  Langmuir number");
for (let row = 70; row >= 20; row -= 5) {
  const [drift, langmuir] = [US0, La_SL].map((field) => rowMedian(field, row).toFixed(3));
  console.log(String(latitudes[row]).padStart(8), drift.padStart(20), langmuir.padStart(16));
}
