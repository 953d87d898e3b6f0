import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { density } from "../../src/eos/index.js";
import { fixture, scratchFolder } from "../support/cli.js";
import { readFields } from "../support/mom6-case.js";
import { computed, type Plain, range, run, save, stored } from "./harness.js";

const folder = scratchFolder();
const at = (name: string) => join(folder, name);

describe("points", () => {
  test("in a table keep their rows, their other columns and their gaps", async () => {
    writeFileSync(at("casts.csv"), "cast;Temp;Salt;p [dbar]\nA;25,0;35;1000\nB;;35;0\n");
    await run("eos", at("casts.csv"), "--outputs", "rho", "-o", at("rho.csv"));
    const rows = readFileSync(at("rho.csv"), "utf8")
      .trim()
      .split("\n")
      .map((row) => row.split(","));
    expect(rows[0]).toEqual(["cast", "Temp", "Salt", "p [dbar]", "rho"]);
    // MOM6's check value for WRIGHT_FULL at 25 degC, 35 ppt and 1e7 Pa.
    expect(Number(rows[1][4])).toBeCloseTo(1027.55177447616, 9);
    expect([rows[2][0], rows[2][4]]).toEqual(["B", ""]);
  });

  test("on a grid keep its dimensions, with smaller inputs spread over them", async () => {
    const variables = {
      Temp: stored(["station", "bottle"], "degC", [1, 2, 3, 4, 5, 6]),
      p: stored(["bottle"], "Pa", [0, 1e6, 2e6]),
    };
    const path = await save(at("bottles.nc"), { dimensions: { station: 2, bottle: 3 }, variables });
    const { fields, dimensions } = await computed(
      folder,
      "eos",
      path,
      "--set",
      "Salt=34",
      "--set",
      "EQN_OF_STATE=UNESCO",
    );
    expect(Object.fromEntries(dimensions)).toEqual({ station: 2, bottle: 3 });
    expect(fields.rho[4]).toBe(density("UNESCO", 5, 34, 1e6));
  });

  test("in a long series keep their times", async () => {
    const hours = range(0, 3000);
    const variables = {
      time: stored(["time"], "hours since 2001-01-01", hours),
      theta: stored(
        ["time", "sensor"],
        "degC",
        hours.flatMap((hour) => [hour / 100, 4]),
      ),
      salinity: stored(
        ["time"],
        "1",
        hours.map((hour) => 34 + hour / 3000),
      ),
      pressure: stored(["sensor"], "dbar", [10, 500]),
    };
    const path = await save(at("mooring.nc"), { dimensions: { time: 3000, sensor: 2 }, variables });
    const { rho, time } = (await computed(folder, "eos", path, "--time", "1500:")).fields;
    expect([time[0], rho[0], rho[1]]).toEqual([
      1500,
      density("WRIGHT_FULL", 15, 34.5, 1e5),
      density("WRIGHT_FULL", 4, 34.5, 5e6),
    ]);
    await run("eos", path, "--outputs", "rho", "-o", at("mooring.csv"));
    expect(readFileSync(at("mooring.csv"), "utf8").split("\n")[3002]).toBe(`1500,1,${rho[1]}`);
  });

  test("of a run are at the pressure of each layer's middle", async () => {
    const { h, Temp, Salt } = (await readFields(fixture("runs", "ale_zstar", "RESTART", "MOM.res.nc"))).fields;
    await run("eos", fixture("runs", "ale_zstar"), "--outputs", "rho", "-o", at("run.zarr"));
    const { rho } = (await readFields(at("run.zarr"))).fields;
    const [top, second] = [25, 25 + 280];
    expect(rho[second]).toBeCloseTo(
      density("WRIGHT_FULL", Temp[second], Salt[second], 1035 * 9.8 * (h[top] + h[second] / 2)),
      10,
    );
  });
});

test("a grid goes into a table only if its outputs have one shape", async () => {
  const words = [fixture("runs", "layered_gyre", "history.nc"), "-o", at("eta.csv"), "--doc", "none"];
  await expect(run("heights", ...words)).rejects.toThrow("cannot hold both");
  await run("heights", ...words, "--outputs", "eta");
  const rows = readFileSync(at("eta.csv"), "utf8").trim().split("\n");
  expect([rows[0], rows.length]).toEqual(["time,yh,xh,eta", 1 + 2 * 16 * 22]);
});

describe("a tripolar fold gives what the unfolded grid gives", () => {
  const [nx, ny, nz] = [6, 3, 3];

  /** The lower `rows` of an ocean that is the same when turned half around its middle, the row of faces `ny`. */
  function turnedOcean(rows: number): Plain {
    const field = (unit: string, place: string, mean: number, swing: number, sign = 1) => {
      const [y, x] = [place.includes("v") ? "yq" : "yh", place.includes("u") ? "xq" : "xh"];
      const [height, width] = [rows + Number(y === "yq"), nx + Number(x === "xq")];
      const wave = (east: number, north: number, k: number) => Math.sin((2 * Math.PI * east) / nx + north + k + mean);
      const data = range(0, (place.includes("z") ? nz : 1) * height * width).map((index) => {
        const east = (index % width) + (x === "xh" ? 0.5 : 0);
        const north = (Math.floor(index / width) % height) + (y === "yh" ? 0.5 : 0) - ny;
        const k = Math.floor(index / (width * height));
        return mean + swing * (wave(east, north, k) + sign * wave(-east, -north, k));
      });
      return stored([...(place.includes("z") ? ["zl"] : []), y, x], unit, data);
    };
    return {
      dimensions: { zl: nz, yh: rows, xh: nx, yq: rows + 1, xq: nx + 1 },
      variables: {
        h: field("m", "z", 20, 0.1),
        Temp: field("degC", "z", 10, 1),
        Salt: field("ppt", "z", 35, 0.1),
        u: field("m s-1", "zu", 0, 0.2, -1),
        v: field("m s-1", "zv", 0, 0.1, -1),
        D: field("m", "", 60, 0.2),
        f: field("s-1", "uv", 1e-4, 1e-5),
        dxCu: field("m", "u", 1e4, 100),
        dyCv: field("m", "v", 2e4, 100),
      },
    };
  }

  test.each([
    ["pressure-force", "PFv", nz],
    ["viscosity", "kv_bbl_v", 1],
  ])("%s", async (command, output, levels) => {
    writeFileSync(at("MOM_input"), "USE_REGRIDDING = True\nHBBL = 10.0\nKV = 1e-6");
    const result = async (rows: number, ...words: string[]) =>
      (await computed(folder, command, await save(at("turned.nc"), turnedOcean(rows)), "-p", at("MOM_input"), ...words))
        .fields[output];
    const [whole, folded] = [await result(2 * ny), await result(ny, "--set", "TRIPOLAR_N=True")];
    expect(folded).toHaveLength(levels * (ny + 1) * nx);
    for (const k of range(0, levels)) {
      for (const i of range(0, nx)) {
        expect(folded[(k * (ny + 1) + ny) * nx + i] / whole[(k * (2 * ny + 1) + ny) * nx + i]).toBeCloseTo(1, 7);
      }
    }
  });
});
