import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { asFlags } from "../../src/cli/wording.js";
import { colourTable, density, encodeNetcdf } from "../../src/node.js";
import { readColour } from "../plot/decode-png.js";
import { fixture, halocline, ROOT, scratchFolder } from "../support/cli.js";
import { follow, photograph, pointValue, settled, useDemo } from "./demo-page.js";
import { coadsFluxes, readVariables } from "./demo-reference.js";

const open = useDemo();
const folder = scratchFolder();

const GULF_STREAM = [-65, 35];
const OVER_GULF_STREAM = "#lon=-65&lat=35&zoom=4";
const LAND = [52, 59, 70];
const SPACE = [7, 11, 18];

/** The f32 kernels are good to about 1e-5 on this data. */
const near = (value: number) => expect.toSatisfy((found: number) => Math.abs(found - value) < 1e-4 * Math.abs(value));

/** The latent heat flux [W m-2] that the colour in the middle of the map stands for. */
async function heatOnScreen(page: Page) {
  const { share, miss } = readColour(colourTable("inferno"), (await photograph(page)).at());
  expect(miss).toBeLessThan(4);
  return 300 * share;
}

/** Within two of the 256 colours. */
const looksLike = (value: number) => expect.toSatisfy((found: number) => Math.abs(found - value) < 2.4);

async function drop(page: Page, path: string) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))], name));
      return transfer;
    },
    [basename(path), readFileSync(path, "base64")],
  );
  await page.dispatchEvent("#earth", "drop", { dataTransfer });
}

/** Two days of weather off Japan, with latitude descending and a sea that warms to the east. */
async function weatherFile(name: string, airUnit = "K") {
  const field = (value: (at: number) => number) => Array.from({ length: 24 }, (_, at) => value(at));
  const variable = (name: string, units: string, data: number[], dimensions = ["time", "lat", "lon"]) =>
    ({ name, type: "float32", dimensions, data, attributes: { units } }) as const;
  const variables = [
    variable("time", "days since 2020-03-01", [0, 1], ["time"]),
    variable("lat", "degrees_north", [36, 33, 30], ["lat"]),
    variable("lon", "degrees_east", [150, 153, 156, 159], ["lon"]),
    variable(
      "u10",
      "m s-1",
      field((at) => 4 + at / 4),
    ),
    variable(
      "v10",
      "m s-1",
      field(() => -3),
    ),
    variable(
      "t2m",
      airUnit,
      field(() => 288),
    ),
    variable(
      "d2m",
      "K",
      field(() => 283),
    ),
    variable(
      "sst",
      "K",
      field((at) => 290 + (at % 4)),
    ),
  ];
  writeFileSync(join(folder, name), await encodeNetcdf({ dimensions: { time: 2, lat: 3, lon: 4 }, variables }));
  return join(folder, name);
}

/** Two hours of a forecast off Japan, a file each, and the sea on a grid of the same size that lies further west. */
const GRIB_FILES = `
import eccodes as ec
def message(code, hour, west, value):
    m = ec.codes_grib_new_from_samples("regular_ll_sfc_grib2")
    ec.codes_set_key_vals(m, dict(paramId=code, dataDate=20200301, dataTime=0, step=hour, Ni=4, Nj=3,
        latitudeOfFirstGridPointInDegrees=36, latitudeOfLastGridPointInDegrees=30, jDirectionIncrementInDegrees=3,
        longitudeOfFirstGridPointInDegrees=west, longitudeOfLastGridPointInDegrees=west + 9, iDirectionIncrementInDegrees=3))
    ec.codes_set_values(m, [value + at % 4 for at in range(12)])
    return ec.codes_get_message(m)
for hour in (0, 1):
    air = {165: 6.0 + hour, 166: -3.0, 167: 286.0, 168: 281.0}
    open(f"air{hour}.grib2", "wb").write(b"".join(message(code, hour, 150, value) for code, value in air.items()))
open("sea.grib2", "wb").write(b"".join(message(34, hour, 148, 291.0) for hour in (0, 1)))
`;

describe("with WebGPU", () => {
  let page: Page;
  const downloads: Promise<Buffer>[] = [];
  beforeAll(async () => {
    page = await open("command", OVER_GULF_STREAM, {}, async (page) => {
      page.on("response", (response) => downloads.push(response.body()));
      await page.addInitScript(() => {
        const { requestDevice } = GPUAdapter.prototype;
        GPUAdapter.prototype.requestDevice = async function (...args) {
          window.device = await requestDevice.apply(this, args);
          return window.device;
        };
      });
    });
  });
  afterAll(() => page?.close());

  test("the first picture needs under 2 MB", async () => {
    const bytes = (await Promise.all(downloads)).reduce((sum, body) => sum + body.length, 0);
    console.log(`The first picture took ${bytes} bytes in ${downloads.length} files.`);
    expect(bytes).toBeGreaterThan(200_000);
    expect(bytes).toBeLessThan(2_000_000);
    expect(await page.textContent("#engine")).toMatch(/WebGPU on .*software adapter/);
  });

  test("the globe has the oracle's colour at sea, land on land, and space around it", async () => {
    expect(await heatOnScreen(page)).toEqual(looksLike((await coadsFluxes(GULF_STREAM, 1)).bvw.lhf[0]));
    await follow(page, "#lon=15&lat=20");
    const globe = await photograph(page);
    expect([globe.at(), globe.pixel(globe.width - 2, globe.height - 2)]).toEqual([LAND, SPACE]);
    await follow(page, `${OVER_GULF_STREAM}&projection=map&month=7`);
    expect(await heatOnScreen(page)).toEqual(looksLike((await coadsFluxes(GULF_STREAM, 7)).bvw.lhf[0]));
  });

  test("controls, worked by keyboard, change the field and the link", async () => {
    await follow(page, OVER_GULF_STREAM);
    await page.getByLabel("Sea warming").press("Home");
    await page.getByRole("slider", { name: "Month" }).press("ArrowRight");
    await settled(page);
    const cooled = (await coadsFluxes(GULF_STREAM, 2, { warming: -4 })).bvw.lhf[0];
    expect(await heatOnScreen(page)).toEqual(looksLike(cooled));
    await page.waitForURL(/#month=2&lon=-65&lat=35&zoom=4&warming=-4$/);
  });

  test("a clicked value is the oracle's, under each setting", async () => {
    await follow(page, OVER_GULF_STREAM);
    await page.click("#earth");
    const { bvw, coare, all } = await coadsFluxes(GULF_STREAM, 1);
    expect(await pointValue(page)).toEqual(near(bvw.lhf[0]));
    expect(await page.getByRole("row", { name: "Sensible heat" }).textContent()).toContain(bvw.shf[0].toPrecision(3));
    expect(
      (await page.getByRole("img", { name: "Annual cycle" }).locator("path").getAttribute("d"))?.match(/L/g),
    ).toHaveLength(12);

    const under = async (label: string) => {
      await page.getByLabel("Formula").selectOption({ label });
      return pointValue(page);
    };
    expect(await under("COARE 3.6")).toEqual(near(coare.lhf[0]));
    expect(await under("COARE 3.5")).toEqual(near(all.lhf_coare35[0]));
    expect(await under("NCAR")).toEqual(near(all.lhf_ncar[0]));
    expect(await under("ECMWF")).toEqual(near(all.lhf_ecmwf[0]));
    expect(await under("BVW minus COARE 3.6")).toBeCloseTo(bvw.lhf[0] - coare.lhf[0], 1);
    expect(await under("Spread of all five")).toEqual(near(all.lhf_spread[0]));
    expect(await page.getByRole("row", { name: "NCAR" }).textContent()).toContain(all.lhf_ncar[0].toPrecision(3));

    await follow(page, "#field=stress&point=-65,35&wind=1.5&angle=30&sea=age&age=10&stability=off");
    const changes = { wind: 1.5, wind_ang: 30, ss_prm: 2, ss_val: 10, astab: 0 };
    expect(await pointValue(page)).toEqual(near((await coadsFluxes(GULF_STREAM, 1, changes)).bvw.tau[0]));
  });

  test("mouse and keyboard turn and zoom, and every control has a name", async () => {
    await follow(page, "#lon=0&lat=0");
    await page.hover("#earth");
    await page.mouse.down();
    await page.mouse.move(450, 270);
    await page.mouse.up();
    await page.waitForURL(/lon=[1-9]/);
    for (const key of ["ArrowUp", "+", "Enter"]) await page.keyboard.press(key);
    await page.waitForURL(/lat=[1-9].*zoom=1.25&point=/);
    expect(await page.locator("body").ariaSnapshot()).not.toMatch(/- (button|slider|radio|checkbox|combobox)(?! ")/);
  });

  test("the benchmark names the adapter and finds the back ends close", async () => {
    await page.click("text=Benchmark");
    await page.getByText("Twelve months of COADS").waitFor();
    const text = await page.innerText("#benchmark");
    expect(text).toMatch(/swiftshader.*BVW, 99,235 ocean cells/is);
    expect(text).toMatch(/latent heat\s+\d\.\de−[2-9] W/);
    await page.keyboard.press("Escape");
  });

  test("the Gulf Stream flows east, its particles move, and density is the oracle's", async () => {
    await follow(page, "#field=currents&lon=-65.5&lat=37.5&zoom=3&point=-65.5,37.5");
    const row = async (name: string) =>
      parseFloat((await page.getByRole("row", { name }).locator("td").first().innerText()).replace("−", "-"));
    expect(await row("Current, eastward")).toBeGreaterThan(10);
    expect(await row("Force, northward")).toBeGreaterThan(9);
    await page.getByRole("img", { name: "Depth profile" }).waitFor();

    const line = async () => {
      const picture = await photograph(page);
      return Array.from({ length: 100 }, (_, n) => picture.at(-n, n - 50)).join();
    };
    const still = await line();
    expect(await line()).toBe(still);
    await page.emulateMedia({ reducedMotion: "no-preference" });
    await expect.poll(line, { timeout: 60_000 }).not.toBe(still);
    await page.emulateMedia({ reducedMotion: "reduce" });

    await follow(page, "#field=density&point=-65.5,37.5");
    const levitus = await readVariables(join(ROOT, "data", "levitus_climatology.nc"), ["TEMP", "SALT"]);
    const [T, S] = levitus.map((field) => field[127 * 360 + 274]);
    expect(await pointValue(page)).toBeCloseTo(density("WRIGHT_FULL", T, S, 0), 3);
  });

  test("a dropped file is shown, and its download equals the command line's output", async () => {
    const [input, expected] = [await weatherFile("japan.nc"), join(folder, "expected.nc")];
    expect(halocline(["flux", input, "-o", expected, "--backend", "cpu"]).status).toBe(0);
    const names = ["lhf", "taux", "flag", "lat", "time"];
    const wanted = await readVariables(expected, names);

    await follow(page, "#");
    await drop(page, input);
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("text=Download the fluxes")]);
    expect(download.suggestedFilename()).toBe("japan_fluxes.nc");
    const found = await readVariables(await download.path(), names);
    expect(found.map((values) => [...values])).toEqual(
      wanted.map((values) => [...values].map((value) => value && near(value))),
    );

    await follow(page, "#lon=156&lat=36&zoom=20");
    await page.getByRole("slider", { name: "Time" }).press("End");
    await settled(page);
    expect(await page.textContent("#subtitle")).toContain("2020-03-02 00:00 · japan.nc");
    expect(await heatOnScreen(page)).toEqual(looksLike(wanted[0][12 + 2]));
  });

  test("a bad file gets the command line's message, as text", async () => {
    const input = await weatherFile("bad.nc", "<b>furlong</b>");
    const { stderr } = halocline(["flux", input, "-o", join(folder, "none.nc")]);
    await drop(page, input);
    const message = await page.getByRole("alert").textContent();
    expect(message).toContain("<b>furlong</b>");
    expect(`halocline: ${asFlags(message)}\n`).toBe(stderr.replaceAll(input, "bad.nc"));
    expect(await page.textContent("#subtitle")).toContain("japan.nc");
    await page.getByLabel("Dismiss the message").click();
  });

  test("NetCDF-4 is read too", async () => {
    await page.setInputFiles("#file", join(ROOT, "data", "coads_climatology.nc"));
    await page.getByText("coads_climatology.nc").first().waitFor();
    await follow(page, "#point=-65,35");
    expect(await pointValue(page)).toEqual(near((await coadsFluxes(GULF_STREAM, 1)).bvw.lhf[0]));
    await page.click("text=Back to the sample");
  });

  test.each(["wrf_like.nc", "xarray_v2.zarr.zip"])("%s is drawn in its place", async (name) => {
    await page.setInputFiles("#file", fixture("demo", name));
    await page.locator("#subtitle", { hasText: name }).waitFor();
    await follow(page, "#point=-73,35");
    // The January cell at 35 N, 73 W, which every file of this family holds.
    const air = { t_air: 14.7528, air_moist_prm: 0, air_moist_val: 0.00801698, pressure: 101771.25, ref_ht_tq: 2 };
    const cell = { wind_spd: [Math.hypot(4.02907, 1.21419)], t_skin: 20.8709, ...air };
    expect(await pointValue(page)).toEqual(near((await coadsFluxes(GULF_STREAM, 1, cell)).bvw.lhf[0]));
    await page.click("text=Back to the sample");
  });

  test("GRIB files are joined and interpolated as on the command line, and drawn on the wind's grid", async () => {
    execFileSync("/usr/bin/python3", ["-c", GRIB_FILES], { cwd: folder });
    const files = ["sea.grib2", "air0.grib2", "air1.grib2"].map((name) => join(folder, name));
    const expected = join(folder, "from-grib.nc");
    const flags = ["--interpolate", "--algorithm", "ecmwf", "--backend", "cpu", "-o", expected];
    expect(halocline(["flux", ...files, ...flags]).status).toBe(0);
    const [lhf] = await readVariables(expected, ["lhf"]);

    await page.setInputFiles("#file", files);
    await page.locator("#subtitle", { hasText: "sea.grib2 and 2 more" }).waitFor();
    expect(await page.textContent("#own-plan")).toMatch(/sst.*interpolated in space/);
    await follow(page, "#algorithm=ecmwf&point=153,36");
    await page.getByRole("slider", { name: "Time" }).press("End");
    expect(await pointValue(page)).toEqual(near(lhf[12 + 1]));
    await page.click("text=Back to the sample");
  });

  test("when the device is lost, the CPU takes over and says so", async () => {
    await follow(page, OVER_GULF_STREAM);
    await page.evaluate(() => window.device.destroy());
    await page.getByText("The GPU device was lost: computing on the CPU").waitFor();
    await settled(page);
    expect(await heatOnScreen(page)).toEqual(looksLike((await coadsFluxes(GULF_STREAM, 1)).bvw.lhf[0]));
    expect(await page.isVisible("#problem")).toBe(false);
  });
});

test("on a phone without WebGPU, workers compute, a 2-D canvas draws, and touch works", async () => {
  const phone = { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true };
  const page = await open("subfolder", "#lon=-65&lat=35&zoom=10", phone, (page) =>
    page.addInitScript(() => delete Navigator.prototype.gpu),
  );
  expect(await page.innerText("#fallback")).toBe("This browser offers no WebGPU: computing on the CPU");
  expect(page.workers().length).toBeGreaterThan(0);
  expect(await page.locator("#earth canvas").evaluate((canvas) => canvas.getContext("2d") !== null)).toBe(true);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  const [expected] = (await coadsFluxes(GULF_STREAM, 1)).bvw.lhf;
  expect(await heatOnScreen(page)).toEqual(looksLike(expected));
  await page.tap("#earth");
  expect(await pointValue(page)).toEqual(near(expected));

  const session = await page.context().newCDPSession(page);
  for (const [type, spread] of [["touchStart", 40], ["touchMove", 60], ["touchMove", 80], ["touchEnd"]] as const) {
    const touchPoints = spread ? [-1, 1].map((side) => ({ x: 195 + side * spread, y: 260 })) : [];
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await page.waitForURL(/zoom=20&/);
  await page.close();
});
