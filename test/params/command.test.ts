import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fixture, halocline, scratchFolder } from "../support/cli.js";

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
  [[join(folder, "absent")], "no such file"],
])("exits with 2 on bad input (%#)", (args, message) => {
  expect(halocline(["params", ...args])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
