import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { encodeNetcdf } from "../../src/formats/netcdf/writer.js";
import { openDataset } from "../../src/formats/open.js";
import { colourTable } from "../../src/plot/colour.js";
import { legendOf } from "../../src/plot/labels.js";
import { readSlice } from "../../src/plot/slice.js";
import { halocline, scratchFolder } from "../support/cli.js";
import { decodePng, readColour } from "./decode-png.js";

const folder = scratchFolder();
const input = join(folder, "in.nc");
const output = join(folder, "map.png");

// A patch of the Pacific, with latitude descending. Each value is its latitude + 10 x time + 100 x level.
const lon = [200, 202, 204, 206];
const lat = [6, 4, 2, 0];
const spread = (value: (i: number, j: number) => number) => lat.flatMap((_, j) => lon.map((_, i) => value(i, j)));
const variable = (name: string, dimensions: string, data: number[], attributes = {}) =>
  ({ name, type: "float64", dimensions: dimensions.split(" "), data, attributes }) as const;

beforeAll(async () => {
  const field = [0, 100, 10, 110].flatMap((offset) => spread((_, j) => lat[j] + offset));
  const variables = [
    variable("time", "time", [0, 30], { units: "hours since 2001-01-15" }),
    variable("depth", "depth", [5, 50], { units: "meters", positive: "down" }),
    variable("lat", "lat", lat, { units: "degrees_north" }),
    variable("lon", "lon", lon, { units: "degrees_east" }),
    variable("field", "time depth lat lon", field, { units: "W m-2" }),
    variable(
      "geolon",
      "yh xh",
      spread((i) => lon[i]),
    ),
    variable(
      "geolat",
      "yh xh",
      spread((_, j) => lat[j]),
    ),
    variable("u", "yh xq", new Array(20).fill(1)),
    variable("plain", "a b", [1, 2, 3, 4, 5, 6]),
  ];
  const dimensions = { time: 2, depth: 2, lat: 4, lon: 4, yh: 4, xh: 4, xq: 5, a: 2, b: 3 };
  writeFileSync(input, await encodeNetcdf({ dimensions, variables }));
});

async function slice(name: string, choice = {}) {
  const dataset = await openDataset(input);
  return readSlice(dataset, name, { indices: new Map(), ...choice }).finally(() => dataset.close());
}

test("the picture shows the chosen time and level, north up, in the colours of its scale", () => {
  const flags = [
    "--time",
    "1",
    "--level",
    "1",
    "--range",
    "110:116",
    "--colormap",
    "magma",
    "--width",
    "400",
    "--cells",
  ];
  expect(halocline(["plot", input, "field", "-o", output, ...flags])).toMatchObject({ status: 0, stderr: "" });
  const picture = decodePng(readFileSync(output));
  expect(picture.width).toBe(400);
  // The map is 250 pixels high and starts 28 down.
  const rows = [0.5, 1.5, 2.5, 3.5].map((row) => readColour(colourTable("magma"), picture.pixel(200, 28 + 62.5 * row)));
  expect(rows).toEqual([1, 2 / 3, 1 / 3, 0].map((share) => ({ share: expect.closeTo(share, 2), miss: 0 })));
});

test("the labels give the date and the depth", async () => {
  expect((await slice("field", { time: 1, level: 1 })).labels).toEqual(["2001-01-16 06:00", "depth 50 m"]);
});

test("the legend gives the sign convention, or the meaning of each flag", () => {
  const flux = { units: "W m-2", comment: "Positive from sea to air" };
  const flag = { flag_values: Int8Array.of(0, 2), flag_meanings: "ok missing" };
  const legends = [flux, flag].map((attributes) => legendOf({ attributes }));
  expect(legends).toEqual(["W m⁻², positive from sea to air", "0: ok,  2: missing"]);
});

test("faces with no coordinates are placed between the cells", async () => {
  const { grid } = await slice("u");
  expect([grid.geographic, ...Array.from(grid.x).slice(0, 5), grid.y[5]]).toEqual([true, 199, 201, 203, 205, 207, 4]);
});

test("a grid with no coordinates is drawn by index", async () => {
  expect((await slice("plain")).grid).toMatchObject({ geographic: false, x: [0, 1, 2], y: [0, 1] });
});

test.each([
  [["feild"], /no variable feild\. Did you mean field\?/],
  [[], /Name a variable.*field, geolon/],
  [["lat"], /a map needs two horizontal/],
  [["field", "--time", "2"], /no index 2 along time\. Give one from 0 to 1/],
  [["plain", "--level", "1"], /has no level dimension/],
  [["field", "--index", "lat=1"], /cannot be cut along lat; only along: time, depth/],
  [["field", "--range", "5:1"], /not two rising numbers/],
  [["field", "--colormap", "virdis"], /Did you mean viridis/],
])("%j is refused, and nothing is written", (words, message) => {
  const refused = join(folder, "refused.png");
  const { status, stderr } = halocline(["plot", input, ...words, "-o", refused]);
  expect([status, existsSync(refused)]).toEqual([2, false]);
  expect(stderr).toMatch(message);
});
