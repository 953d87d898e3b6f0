import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, fixture, halocline, scratchFolder } from "../support/cli.js";

const folder = scratchFolder();
const TEXT = 'NK = 5 ! 20 °C\r\nKPP%\r\nNAME = "a b"\r\n%\r\nNKK = 6\r\n';

function saved(name: string, data: string | Buffer) {
  writeFileSync(join(folder, name), data);
  return join(folder, name);
}

test.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["Latin-1", Buffer.from(TEXT, "latin1")],
])("reads %s", (name, bytes) => {
  const { stdout, stderr } = halocline([
    "params",
    saved(name, bytes),
    "--get",
    "NK:int",
    "--get",
    "KPP%NAME:string",
    "--json",
  ]);
  expect(JSON.parse(stdout)).toEqual({ values: { NK: 5, "KPP%NAME": "a b" }, unused: ["NKK = 6"] });
  expect(stderr).toMatch(/:5: Unused line 'NKK = 6'\. Did you mean NK\?/);
});

test("lists the values in force in a run directory", () => {
  const { values } = JSON.parse(halocline(["params", fixture("runs", "layered_gyre"), "--json"]).stdout);
  expect(values).toMatchObject({ GINT: 0.012, NK: 3, REENTRANT_X: false, COORD_CONFIG: "gprime" });
});

test.each([
  [[saved("fatal", "FATAL_UNUSED_PARAMS = True\nA = 1\nB = 2"), "--get", "A:int"], "fatal:3: Unused line"],
  [[saved("plain", "A = 1"), "--get", "A:float"], "TYPE is one of"],
  [[fixture("runs", "ale_zstar", "expected.nc")], "not a parameter file"],
  [["--diff", saved("alone", "A = 1")], "two files or run directories"],
  [[join(folder, "absent")], "no such file"],
])("exits with 2 on bad input (%#)", (args, message) => {
  expect(halocline(["params", ...args])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("compares two runs by value, with what their records add", () => {
  for (const run of ["a", "b"]) mkdirSync(join(folder, run));
  saved(
    "a/MOM_input",
    "DT = 900.\n#define TIDES\nL = 2*1.0\nS = 'x'\nTIDE_SAL_SCALAR_VALUE = 9.4-2\nKV = 1E-4\nNK = 5",
  );
  saved("a/MOM_override", "#override KV = 1E-6");
  saved("a/MOM_parameter_doc.all", 'EQN_OF_STATE = "WRIGHT"\nRHO_0 = 1035.0');
  saved(
    "b/MOM_input",
    'DT = 9E2\nTIDES = .true.\nL = 1, 1\nS = "x"\nSAL_SCALAR_VALUE = 0.094\nKV = 1E-4\nRHO_0 = 1035',
  );
  const compared = (...flags: string[]) =>
    halocline(["params", "--diff", join(folder, "a"), join(folder, "b"), ...flags]);
  expect(JSON.parse(compared("--json").stdout)).toEqual({
    differences: { KV: [1e-6, 1e-4], NK: [5, null], EQN_OF_STATE: ["WRIGHT", null] },
  });
  expect(compared().stdout).toMatch(/^NK +5 +\(not set\)$/m);
});

test("a long file is read whole, and a signal ends the reading", async () => {
  // In quadratic time these would take hours. The repeat gives a warning when the reading has begun.
  const lines = Array.from({ length: 50_000 }, (_, n) => `B${n}%X = ${n}`);
  const path = saved("long", ["A = 1", "A = 1", ...lines].join("\n"));
  expect(halocline(["params", path]).stdout.endsWith("B49999%X = 49999\n")).toBe(true);
  const child = spawn(process.execPath, [CLI, "params", path]);
  child.stderr.once("data", () => child.kill("SIGTERM"));
  expect(await once(child, "exit")).toEqual([143, null]);
});

test("a number before a # is listed as MOM6 reads it, with a warning", () => {
  const { stdout, stderr } = halocline(["params", saved("hash", "NK = 20 # layers")]);
  expect([stdout, stderr]).toEqual(["NK = 20\n", expect.stringContaining("MOM6 reads 'NK = 20 # layers' as NK = 20")]);
});
