import { type CellRaster, type Dataset, InputError, openDataset } from "halocline";
import type { App } from "../app.js";
import { type OwnWeather, openOwnWeather } from "../data/own-weather.js";
import { FIELDS } from "../fields.js";
import { SurfaceSource } from "../physics/surface.js";
import type { Settings } from "../settings.js";
import { Camera, clamp, RADIANS, wrapLongitude, ZOOM_RANGE } from "../view/camera.js";
import { find, html, showProblem } from "./dom.js";

const DOWNLOAD_LABEL = "Download the fluxes";

/** The datasets behind the map. They are closed when others take their place. */
let inUse: readonly Dataset[] = [];

/** Shows the fluxes of the visitor's files. If they are refused, the page stays as it was. */
export async function openFiles(app: App, files: readonly File[]): Promise<void> {
  showProblem();
  const datasets: Dataset[] = [];
  try {
    for (const file of files) datasets.push(await openDataset(file));
    const weather = await openOwnWeather(datasets);
    const { record } = weather;
    const field = FIELDS[app.settings.field].group === "surface" ? app.settings.field : "lhf";
    const view = record ? viewOf(record.raster, app.stage.camera) : {};
    await app.useOwn(record && new SurfaceSource(record), { ...view, field, point: undefined });
    showPanel(app, weather, files[0].name);
    if (!record)
      showProblem(
        `${files[0].name} is not a grid of longitudes and latitudes, so the map keeps the sample. Its fluxes can still be downloaded.`,
      );
  } catch (problem) {
    await closeAll(datasets);
    throw problem instanceof InputError ? problem : new Error(`${files[0].name} could not be read. ${problem}`);
  }
  await replaceDatasets(datasets);
}

function showPanel(app: App, weather: OwnWeather, name: string): void {
  const panel = find("#own");
  panel.hidden = false;
  panel.scrollIntoView({ block: "nearest" });
  find("#own-plan").textContent = weather.plan;
  find<HTMLDetailsElement>("#own details").open = /^Warning/m.test(weather.plan);
  find("#download").onclick = () => download(app, weather, name).catch(showProblem);
  find("#forget").onclick = async () => {
    panel.hidden = true;
    showProblem();
    await app.useOwn(undefined, { zoom: 1 });
    await replaceDatasets([]);
  };
}

async function download(app: App, weather: OwnWeather, name: string): Promise<void> {
  const button = find<HTMLButtonElement>("#download");
  button.disabled = true;
  try {
    const progress = (done: number, steps: number): void => button.replaceChildren(`Step ${done + 1} of ${steps}…`);
    const bytes = await weather.fluxes((await app.machine).engine, app.settings, progress);
    const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "application/x-netcdf" }));
    html("a", { href, download: `${name.replace(/\.[^.]*$/, "")}_fluxes.nc` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } finally {
    button.disabled = false;
    button.textContent = DOWNLOAD_LABEL;
  }
}

/** A view that a regional grid fills. A global one keeps the view as it is. */
function viewOf({ west, east, south, north }: CellRaster, { view, width, height }: Camera): Partial<Settings> {
  if (east - west > 300) return {};
  const [lon, lat] = [wrapLongitude((west + east) / 2), (south + north) / 2];
  const { radius, flat } = new Camera({ ...view, zoom: 1 }, width, height);
  const across = (east - west) * (flat ? 1 : Math.cos(lat * RADIANS));
  const fit = Math.min(width / across, height / (north - south)) / (radius * RADIANS);
  return { lon, lat, zoom: clamp(0.7 * fit, 1, ZOOM_RANGE[1]) };
}

async function replaceDatasets(datasets: readonly Dataset[]): Promise<void> {
  const old = inUse;
  inUse = datasets;
  await closeAll(old);
}

async function closeAll(datasets: readonly Dataset[]): Promise<void> {
  await Promise.all(datasets.map((dataset) => dataset.close()));
}
