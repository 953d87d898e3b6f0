// Files as CESM, ACCESS and the CMIP diagnostics have them.
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { density } from "../../src/eos/index.js";
import { scratchFolder } from "../support/cli.js";
import { computed, copyOfRun, edit, expectModelResult, load, save, select, stored } from "./harness.js";

const folder = scratchFolder();
const RESTART = "RESTART/MOM.res.nc";
const force = (...words: string[]) => computed(folder, "pressure-force", ...words);
const CELLS = ["lath", "lonh"];

test("CESM's restart and geometry are found among the other components' files", async () => {
  const copy = copyOfRun(folder, "ale_zstar");
  const restart = join(copy, "b.e30.mom6.r.0001-01-11-00000.nc");
  renameSync(join(copy, RESTART), restart);
  renameSync(join(copy, "ocean_geometry.nc"), join(copy, "b.e30.mom6.h.ocean_geometry.nc"));
  for (const other of ["b.e30.mom6.r.0001-01-01-00000.nc", "b.e30.cice.r.0001-01-11-00000.nc"])
    writeFileSync(join(copy, other), "not to be read");
  for (const input of [copy, restart]) {
    const { fields, log } = await force(input);
    await expectModelResult(fields, "ale_zstar");
    expect(log).not.toContain("left out");
  }
});

test("ACCESS's restart lies in a folder beside its output, whose calendar is the coupler's", async () => {
  const archive = join(folder, "archive");
  mkdirSync(join(archive, "restart003"), { recursive: true });
  const [output, restart] = [join(archive, "output003"), join(archive, "restart003", "om3.mom6.r.0001-01-11-00000.nc")];
  renameSync(copyOfRun(folder, "ale_zstar"), output);
  renameSync(join(output, RESTART), restart);
  renameSync(join(output, "ocean_geometry.nc"), join(output, "om3.mom6.geometry.nc"));
  rmSync(join(output, "RESTART"), { recursive: true });
  rmSync(join(output, "input.nml"));
  writeFileSync(join(output, "nuopc.runconfig"), "CLOCK_attributes::\n     calendar = NO_LEAP\n::\n");
  for (const input of [output, restart]) await expectModelResult((await force(input)).fields, "ale_zstar");
  expect((await force(output, "--set", "TIDES=True", "--set", "TIDE_M2=True")).log).toContain("noleap calendar");
});

test("bigthetao and absso are the model's tracers, and win over the converted ones", async () => {
  const copy = copyOfRun(folder, "ale_zstar");
  await edit(join(copy, RESTART), ({ variables: { Temp, Salt, ...rest }, dimensions }) => {
    const other = { ...Temp, data: Temp.data.map((value) => value + 1) };
    return { dimensions, variables: { ...rest, thetao: other, temp: other, bigthetao: Temp, absso: Salt } };
  });
  await expectModelResult((await force(copy, "--set", "USE_CONTEMP_ABSSAL=True")).fields, "ale_zstar");
});

test("thkcello in metres gives the mass of a non-Boussinesq run", async () => {
  const copy = copyOfRun(folder, "ale_zstar");
  await edit(join(copy, RESTART), ({ variables: { h } }) => {
    Object.assign(h, { data: h.data.map((metres) => 1035 * metres), attributes: { units: "kg m-2" } });
  });
  const flags = ["--set", "BOUSSINESQ=False", "--outputs", "e"];
  const want = (await force(copy, ...flags)).fields.e;
  await edit(join(copy, RESTART), ({ variables: { h, ...rest }, dimensions }) => {
    const above = [...rest.p_surf_EOS.data];
    // As MOM_diagnostics has it.
    const metres = h.data.map((mass, at) => {
      above[at % above.length] += 9.8 * mass;
      return (
        mass / density("WRIGHT_FULL", rest.Temp.data[at], rest.Salt.data[at], above[at % above.length] - 4.9 * mass)
      );
    });
    return { dimensions, variables: { ...rest, thkcello: stored(h.dimensions, "m", metres) } };
  });
  const got = (await force(copy, ...flags)).fields.e;
  expect([...got]).toEqual([...want].map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 9))));
});

test("an ice shelf's load and cover come from its own restart", async () => {
  const copy = copyOfRun(folder, "ale_zstar");
  const cells = (await load(join(copy, "ocean_geometry.nc"))).variables.D.data;
  const cover = cells.map((_, at) => [1, 0.5, 0][Math.min(2, Math.floor(at / 80))]);
  await edit(
    join(copy, "ocean_geometry.nc"),
    (file) =>
      void Object.assign(file.variables, {
        Ah: stored(
          CELLS,
          "m2",
          cells.map(() => 4e10),
        ),
      }),
  );
  await edit(join(copy, RESTART), (file) => void delete file.variables.p_surf_EOS);
  const shelf = ["--set", "ICE_SHELF=True"];
  writeFileSync(join(copy, "MOM_override"), "ICE_SHELF = True");
  await expect(force(copy)).rejects.toThrow(/ICE_SHELF = True.*Shelf\.res\.nc/s);

  const file = (variables: Record<string, [string, number[]]>) => ({
    dimensions: { lath: 14, lonh: 20 },
    variables: Object.fromEntries(Object.entries(variables).map(([name, it]) => [name, stored(CELLS, ...it)])),
  });
  const plain = await save(
    join(folder, "plain.nc"),
    file({ p_surf: ["Pa", cover.map((share) => 9.8 * 100 * share)], frac_shelf_h: ["1", cover] }),
  );
  const want = await Promise.all(
    ["pressure-force", "viscosity"].map((it) => computed(folder, it, copy, plain, ...shelf)),
  );
  await save(
    join(copy, "RESTART", "Shelf.res.nc"),
    file({ shelf_mass: ["kg m-2", cover.map(() => 100)], shelf_area: ["m2", cover.map((share) => 4e10 * share)] }),
  );
  expect((await force(copy)).fields).toEqual(want[0].fields);
  expect((await computed(folder, "viscosity", copy)).fields).toEqual(want[1].fields);
  expect(Object.keys(want[1].fields).join()).toContain("shelf");
});

test("a sea floor given as heights is refused, with a mask or without", async () => {
  const copy = copyOfRun(folder, "ale_zstar");
  const geometry = join(copy, "ocean_geometry.nc");
  await edit(geometry, ({ variables: { D } }) => void Object.assign(D, { data: D.data.map((depth) => -depth) }));
  await expect(force(copy)).rejects.toThrow(/sign/);
  await edit(geometry, (file) => void delete file.variables.wet);
  await expect(force(copy)).rejects.toThrow(/sign/);
});

test("inputs with different spans are run over their common times", async () => {
  const copy = copyOfRun(folder, "layered_gyre");
  const history = select(await load(join(copy, "history.nc")), { time: [0, 1, 0, 1] });
  history.variables.time.data = [1, 2, 3, 4];
  const { time } = history.variables;
  const load2d = {
    dimensions: { time: 3, yh: 16, xh: 22 },
    variables: {
      time: { ...time, data: [3, 4, 5] },
      p_surf: stored(["time", "yh", "xh"], "Pa", Array(3 * 352).fill(1)),
    },
  };
  const { fields, log } = await force(
    copy,
    await save(join(folder, "h.nc"), history),
    await save(join(folder, "p.nc"), load2d),
  );
  expect([...fields.time]).toEqual([3, 4]);
  expect(log).toContain("only 2 of the 4 times");
});
