import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseNamelists } from "../../src/inputs/mom6/namelist.js";
import { fixture, halocline, scratchFolder } from "../support/cli.js";
import { readFields } from "../support/mom6-case.js";
import {
  computed,
  copyOfRun,
  edit,
  expectModelResult,
  load,
  type Plain,
  range,
  run,
  save,
  select,
  stored,
  transposed,
} from "./harness.js";

const folder = scratchFolder();
const RESTART = join("RESTART", "MOM.res.nc");
const force = (...words: string[]) => computed(folder, "pressure-force", ...words);
const override = (copy: string, ...lines: string[]) =>
  appendFileSync(join(copy, "MOM_override"), `\n${lines.join("\n")}\n`);

test.each(["ale_zstar", "layered_gyre"])("%s gives MOM6's result with no other option", async (name) => {
  const path = join(folder, `${name}.nc`);
  const { status, stderr } = halocline(["pressure-force", fixture("runs", name), "-o", path, "--backend", "cpu"]);
  expect(status, stderr).toBe(0);
  expect(stderr).toMatch(/h +h in .*MOM\.res\.nc/);
  await expectModelResult((await readFields(path)).fields, name);
});

describe("finds its files", () => {
  test("where input.nml says they are", async () => {
    const copy = copyOfRun(folder, "ale_zstar");
    for (const name of ["INPUT", "out"]) mkdirSync(join(copy, name));
    const moves = {
      MOM_input: "INPUT/base",
      MOM_override: "INPUT/extra",
      RESTART: "saved",
      "ocean_geometry.nc": "out/ocean_geometry.nc",
    };
    for (const [from, to] of Object.entries(moves)) renameSync(join(copy, from), join(copy, to));
    const settings = `parameter_filename = 'INPUT/base', ! first\n "INPUT/extra", output_directory='out/' RESTART_OUTPUT_DIR = 'saved'`;
    writeFileSync(join(copy, "input.nml"), `&other_nml a = '/' /\n &MOM_input_nml\n${settings} /\n`);
    await expectModelResult((await force(copy)).fields, "ale_zstar");
  });

  test("in a namelist with indices and an old-style end", () => {
    const found = parseNamelists("&A_nml f(2) = 'it''s' f(1) = 'x'\n&end\nnote = 1\n&b n = 1, 2 /");
    expect(Object.fromEntries(found)).toEqual({ "a_nml/f": ["x", "it's"], "b/n": ["1", "2"] });
  });

  test("when the restart is split by variable", async () => {
    const copy = copyOfRun(folder, "ale_zstar");
    const file = await load(join(copy, RESTART));
    const { h, ...tracers } = file.variables;
    await save(join(copy, RESTART), { ...file, variables: tracers });
    await save(join(copy, "RESTART", "MOM.res_1.nc"), { ...file, variables: { h, Time: tracers.Time } });
    await expectModelResult((await force(copy)).fields, "ale_zstar");
  });

  test("when each process wrote its own piece", async () => {
    const copy = copyOfRun(folder, "ale_zstar");
    const file = await load(join(copy, RESTART));
    rmSync(join(copy, RESTART));
    for (const number of range(0, 4)) {
      const [i, j] = [10 * (number % 2), 7 * (number >> 1)];
      const piece = select(file, { lonh: range(i, i + 10), lath: range(j, j + 7) });
      piece.variables.lonh.attributes.domain_decomposition = [1, 20, i + 1, i + 10];
      piece.variables.lath.attributes.domain_decomposition = [1, 14, j + 1, j + 7];
      await save(join(copy, `${RESTART}.000${number}`), { ...piece, attributes: { NumFilesInSet: 4 } });
    }
    await expectModelResult((await force(copy)).fields, "ale_zstar");
    rmSync(join(copy, `${RESTART}.0002`));
    await expect(force(copy)).rejects.toThrow("4 pieces, but only 3");
  });

  test("around a history file that is named alone", async () => {
    await expectModelResult((await force(fixture("runs", "layered_gyre", "history.nc"))).fields, "layered_gyre");
  });

  test("and works out the depth, mask and densities that they lack", async () => {
    const copy = copyOfRun(folder, "layered_gyre");
    for (const name of ["RESTART", "Vertical_coordinate.nc", "input.nml"])
      rmSync(join(copy, name), { recursive: true });
    await edit(join(copy, "ocean_geometry.nc"), ({ dimensions, variables: { D, wet, ...variables } }) => ({
      dimensions,
      variables,
    }));
    await expectModelResult((await force(copy)).fields, "layered_gyre");
  });

  test("and takes densities from Vertical_coordinate.nc when the parameters do not decide them", async () => {
    const copy = copyOfRun(folder, "layered_gyre");
    override(copy, '#override COORD_CONFIG = "USER"');
    await expectModelResult((await force(copy)).fields, "layered_gyre");
    renameSync(join(copy, "Vertical_coordinate.nc"), join(copy, "RESTART", "layers.nc"));
    const fromFile = ["COORD_CONFIG=file", "INPUTDIR=RESTART", "COORD_FILE=layers.nc", "COORD_VAR=R"].flatMap(
      (text) => ["--set", text],
    );
    await expectModelResult((await force(copy, ...fromFile)).fields, "layered_gyre");
  });
});

describe("reads", () => {
  test("a periodic grid without its west and south faces", async () => {
    const copy = copyOfRun(folder, "ale_zstar");
    for (const name of [RESTART, "ocean_geometry.nc"]) {
      await edit(join(copy, name), (file) => select(file, { lonq: range(1, 21), latq: range(1, 15) }));
    }
    await expectModelResult((await force(copy)).fields, "ale_zstar");
    const whole = await computed(folder, "viscosity", fixture("runs", "ale_zstar"));
    const { fields } = await computed(folder, "viscosity", copy);
    expect(fields.xq).toEqual(whole.fields.xq);
    // Only the first row differs, by its extrapolated Coriolis parameter.
    expect(fields.bbl_thick_u.subarray(21)).toEqual(whole.fields.bbl_thick_u.subarray(21));
    expect(fields.bbl_thick_u[0] / whole.fields.bbl_thick_u[0]).toBeCloseTo(1, 4);
  });

  test("other units, and dimensions in another order", async () => {
    const copy = copyOfRun(folder, "ale_zstar");
    await edit(join(copy, RESTART), (file): undefined => {
      const { Temp, Salt } = file.variables;
      Object.assign(Temp, { data: Temp.data.map((value) => value + 273.15), attributes: { units: "K" } });
      file.variables.Salt = transposed(file, Salt);
      file.variables.thickness = transposed(file, file.variables.h);
      delete file.variables.h;
    });
    const { fields, log } = await force(copy, "--var", "h=thickness");
    expect(log).toContain("converted from K");
    await expectModelResult(fields, "ale_zstar");
  });

  test("history files in order of time, and the steps that --time picks", async () => {
    const copy = copyOfRun(folder, "layered_gyre");
    const history = await load(join(copy, "history.nc"));
    for (const name of ["RESTART", "history.nc"]) rmSync(join(copy, name), { recursive: true });
    await save(join(copy, "prog_1.nc"), select(history, { time: [1] }));
    await save(join(copy, "prog_2.nc"), select(history, { time: [0] }));
    const both = await force(copy);
    expect([...both.fields.time]).toEqual(history.variables.time.data);
    await expectModelResult(both.fields, "layered_gyre");
    const first = await force(copy, "--time", "0:1");
    expect(first.fields.PFu).toEqual(both.fields.PFu.slice(0, both.fields.PFu.length / 2));
    expect(first.fields.PFu).not.toEqual(both.fields.PFu.slice(both.fields.PFu.length / 2));
    await expect(force(copy, "--time", "2:3")).rejects.toThrow("after the last step");
  });
});

test.each([
  ["julian", "", 0.25 * 86400],
  ["julian", "TIDE_REF_DATE = 5, 3, 1", (0.25 - 1461 - 59) * 86400],
  ["NOLEAP", "TIDE_REF_DATE = 5, 3, 1", (0.25 - 1460 - 59) * 86400],
  ["thirty_day", "TIDE_REF_DATE = 5, 3, 1", (0.25 - 1440 - 60) * 86400],
])("tides take their time from the restart (%s %s)", async (calendar, line, seconds) => {
  const copy = copyOfRun(folder, "ale_zstar");
  writeFileSync(join(copy, "input.nml"), `&ocean_solo_nml calendar = '${calendar}' /`);
  override(copy, "TIDES = True", "TIDE_M2 = True", line);
  const { e_tidal, geolon, geolat } = (await force(copy)).fields;
  const at = e_tidal.findIndex(Number.isFinite);
  const [lon, lat] = [geolon[at], geolat[at]].map((degrees) => (degrees * Math.PI) / 180);
  expect(e_tidal[at]).toBeCloseTo(0.693 * 0.242334 * Math.cos(lat) ** 2 * Math.cos(1.405189e-4 * seconds + 2 * lon), 9);
});

test("the integrals of a run reconstruct the profiles that MOM6 does not save", async () => {
  const integrals = (...words: string[]) => computed(folder, "integrals", fixture("runs", "ale_zstar"), ...words);
  const [linear, constant] = [await integrals(), await integrals("--set", "RECONSTRUCT_FOR_PRESSURE=False")];
  expect(linear.log).toMatch(/T_t +worked out by edge-values/);
  // A profile keeps the layer's mean, and so nearly its weight, but puts the denser water lower.
  const at = 280 + 25;
  expect(linear.fields.dpa[at] / constant.fields.dpa[at]).toBeCloseTo(1, 2);
  expect(linear.fields.intz_dpa[at]).toBeLessThan(constant.fields.intz_dpa[at]);
});

test("MOM6's record of its parameters stands in for files that are gone", async () => {
  const copy = copyOfRun(folder, "ale_zstar");
  rmSync(join(copy, "MOM_override"));
  await expect(force(copy)).rejects.toThrow(/Cannot read .*MOM_override/);
  writeFileSync(
    join(copy, "MOM_parameter_doc.short"),
    "USE_REGRIDDING = True\nMASS_WEIGHT_IN_PRESSURE_GRADIENT = True",
  );
  const { fields, log } = await force(copy);
  expect(log).toContain("own record");
  await expectModelResult(fields, "ale_zstar");
});

test("the viscosity finds the tidal current where the parameters say", async () => {
  const copy = copyOfRun(folder, "ale_zstar");
  override(copy, "BBL_USE_TIDAL_BG = True", 'INPUTDIR = "RESTART"', 'TIDEAMP_VARNAME = "speed"');
  await expect(computed(folder, "viscosity", copy)).rejects.toThrow(/needs tideamp.*tideamp\.nc/);
  const speed = stored(["lat", "lon"], "m/s", range(0, 280).fill(0.1));
  await save(join(copy, "RESTART", "tideamp.nc"), { dimensions: { lat: 14, lon: 20 }, variables: { speed } });
  // The run's DRAG_BG_VEL is 0.1 m s-1 too.
  const steady = await computed(folder, "viscosity", fixture("runs", "ale_zstar"));
  expect((await computed(folder, "viscosity", copy)).fields.bbl_u).toEqual(steady.fields.bbl_u);
});

describe("settings", () => {
  test("for other parts of MOM6 do not stop a run, even under FATAL_UNUSED_PARAMS", async () => {
    const copy = copyOfRun(folder, "ale_zstar");
    override(copy, "FATAL_UNUSED_PARAMS = True", "KPP%", "N_SMOOTH = 3", "%KPP", "USE_MEKE = maybe", "RHO0 = 1000.0");
    const { fields, log } = await force(copy);
    expect(log.match(/Unused line.*/g)).toEqual(["Unused line 'RHO0 = 1000.0'. Did you mean RHO_0?"]);
    await expectModelResult(fields, "ale_zstar");
    writeFileSync(join(copy, "mine"), "G_ERTH = 9.81");
    await expect(force(copy, "-p", join(copy, "mine"))).rejects.toThrow(/mine:1: .*G_EARTH/);
  });

  test.each(["ANALYTIC_FV_PGF = False"])("such as %s are refused, with a way out", async (line) => {
    const copy = copyOfRun(folder, "ale_zstar");
    override(copy, `#override ${line}`);
    const { message } = await force(copy).catch((problem) => problem);
    expect(message).toMatch(new RegExp(`MOM_override:\\d: ${line}`));
    await expectModelResult(
      (await force(copy, ...(/--set \S+/.exec(message)?.[0].split(" ") ?? []))).fields,
      "ale_zstar",
    );
  });

  test("are documented, read back to the same result, and never over MOM6's own record", async () => {
    const copy = copyOfRun(folder, "layered_gyre");
    const record = "G_EARTH = 9.81 ! as MOM6 wrote it\n";
    writeFileSync(join(copy, "MOM_parameter_doc.all"), record);
    for (let round = 0; round < 2; round++) {
      expect(await run("pressure-force", copy, "-o", join(copy, "pf.nc"))).toMatch(/G_EARTH = 9.81/);
    }
    expect(readFileSync(join(copy, "MOM_parameter_doc.all"), "utf8")).toBe(record);
    expect(existsSync(join(copy, "MOM_parameter_doc.short"))).toBe(false);
    for (const form of ["all", "short"]) {
      const again = await force(join(copy, RESTART), "-p", join(copy, `pf.nc.MOM_parameter_doc.${form}`));
      expect(again.fields.PFu).toEqual((await readFields(join(copy, "pf.nc"))).fields.PFu);
      expect(readdirSync(dirname(again.path)).sort()).toEqual([
        "MOM_parameter_doc.all",
        "MOM_parameter_doc.short",
        "out.nc",
      ]);
    }
  });
});

test.each<[string, (file: Plain) => unknown, string[], RegExp]>([
  ["a missing variable", (file) => void delete file.variables.Salt, [], /needs Salt, not found in .*MOM\.res\.nc/],
  ["a missing thickness", (file) => void delete file.variables.h, [], /needs h, /],
  [
    "an unknown unit",
    (file) => void Object.assign(file.variables.Temp.attributes, { units: "smoots" }),
    [],
    /Temp in .*smoots/,
  ],
  [
    "a mass for a height",
    (file) => void Object.assign(file.variables.h.attributes, { units: "kg m-2" }),
    [],
    /BOUSSINESQ/,
  ],
  ["another shape", (file) => select(file, { lath: range(0, 12) }), [], /D in .*lath = 14.*yh = 12/],
  ["a negative thickness", (file) => void file.variables.h.data.fill(-1, 400, 420), [], /MOM\.res\.nc: h is -1 at/],
  [
    "converted tracers",
    (file) => void delete Object.assign(file.variables, { thetao: file.variables.Temp }).Temp,
    ["--set", "USE_CONTEMP_ABSSAL=True"],
    /thetao in .* is not the model's Temp/,
  ],
  [
    "a tracer on other levels",
    (file) => {
      file.variables.Salt.dimensions[1] = "z_l";
      file.dimensions.z_l = 10;
    },
    [],
    /Salt in .*z_l = 10.* is not on the layers of h/,
  ],
  ["a parameter file without -p", () => undefined, ["MOM_override"], /as -p MOM_override/],
  ["an unknown output", () => undefined, ["--outputs", "PFU"], /no output PFU. Did you mean PFu/],
  ["an unknown setting", () => undefined, ["--set", "RHO0=1"], /no parameter or input RHO0. Did you mean RHO_0/],
  ["an unknown variable", () => undefined, ["--var", "Temp=Tmep"], /no Tmep in .* Did you mean Temp/],
])("%s is named, and nothing is written", async (_, change, words, message) => {
  const copy = copyOfRun(folder, "ale_zstar");
  await edit(join(copy, RESTART), (file) => change(file) as Plain | undefined);
  const before = readdirSync(copy);
  const attempt = run("pressure-force", copy, ...words, "-o", join(copy, "out.nc"));
  await expect(attempt).rejects.toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
  expect(readdirSync(copy)).toEqual(before);
});

test("a value that is missing in the sea spoils only its own column and faces", async () => {
  const copy = copyOfRun(folder, "ale_zstar");
  await edit(join(copy, RESTART), (file) => void file.variables.Temp.data.fill(NaN, 25, 26));
  const [{ fields, log }, whole] = [await force(copy), await force(fixture("runs", "ale_zstar"))];
  expect(log).toMatch(/Temp in .* lacks 1 values in the sea/);
  const changed = range(0, 21 * 14).filter((at) => !Object.is(fields.PFu[at], whole.fields.PFu[at]));
  expect(changed).toEqual([21 + 5, 21 + 6]);
});

test("no file of the run is ever replaced", async () => {
  const copy = copyOfRun(folder, "layered_gyre");
  for (const name of [RESTART, "history.nc", "ocean_geometry.nc"]) {
    await expect(run("pressure-force", copy, "-o", join(copy, name))).rejects.toThrow("is also the input");
  }
});
