// What a release offered still exists, and what it stored still opens.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { COMMANDS } from "../src/cli/registry.js";
import * as library from "../src/node.js";
import { fixture, halocline, scratchFolder } from "./support/cli.js";
import { readFields } from "./support/mom6-case.js";

const folder = scratchFolder();
const releases = readdirSync(fixture("released")).filter((name) => name !== "README.md");

describe.each(releases)("release %s", (release) => {
  const stored = (...names: string[]) => fixture("released", release, ...names);
  const names = JSON.parse(readFileSync(stored("names.json"), "utf8"));
  const run = (...words: string[]) => {
    const { status, stderr } = halocline(words);
    expect(status, stderr).toBe(0);
    return stderr;
  };

  it("has all its exports, and their inputs, outputs and options", () => {
    const gone = Object.entries<string[]>(names.exports).flatMap(([name, members]) =>
      [name, ...members.map((member) => `${name}.${member}`)].filter(
        (path) => path.split(".").reduce((holder, key) => holder?.[key], library) === undefined,
      ),
    );
    expect(gone).toEqual([]);
  });

  it.each(Object.entries<string[]>(names.flags))("has the flags of %s", async (name, flags) => {
    const { command } = await COMMANDS[name].load();
    expect(Object.keys(command.flags).map((flag) => `--${flag}`)).toEqual(expect.arrayContaining(flags));
  });

  it("has its half-written store finished, and the finished steps left as they are", async () => {
    const store = join(folder, `${release}.zarr`);
    cpSync(stored("half.zarr"), store, { recursive: true });
    expect(run("flux", stored("weather.nc"), "-o", store, "--resume", "--backend", "cpu")).toContain("Resuming: 2 of");
    expect(readFileSync(join(store, "lhf", "1.0.0"))).toEqual(readFileSync(stored("half.zarr", "lhf", "1.0.0")));
    const [got, want] = [(await readFields(store)).fields, (await readFields(stored("fluxes.nc"))).fields];
    for (const name of ["lhf", "shf", "taux", "tauy", "flag"]) {
      expect([...got[name]]).toEqual([...want[name]].map((it) => (Number.isNaN(it) ? it : expect.closeTo(it, 7))));
    }
  });

  it("has its outputs read and drawn", async () => {
    const [plain, deflated] = await Promise.all(["fluxes.nc", "fluxes4.nc"].map((name) => readFields(stored(name))));
    expect(deflated.fields).toEqual(plain.fields);
    for (const name of ["fluxes.nc", "fluxes4.nc"]) run("plot", stored(name), "lhf", "-o", join(folder, "lhf.png"));
  });

  it("has its parameter documentation give the force that its parameters give", async () => {
    const forces = [];
    for (const name of ["MOM_input", "MOM_parameter_doc.all", "MOM_parameter_doc.short"]) {
      const output = join(folder, "force.nc");
      run("pressure-force", stored("state.nc"), "-p", stored(name), "-o", output, "--doc", "none", "--backend", "cpu");
      forces.push((await readFields(output)).fields.PFu);
    }
    expect(forces[0].some((value) => Math.abs(value) > 0)).toBe(true);
    expect(forces.slice(1)).toEqual([forces[0], forces[0]]);
  });
});
