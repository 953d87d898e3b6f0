import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, copyFileSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, test } from "vitest";
import { count, netcdfBytes, WEATHER } from "../../inputs/weather/support.js";
import { CLI, scratchFolder } from "../../support/cli.js";
import { flux, sample } from "./support.js";

const root = scratchFolder();
const LONG = join(root, "long.nc");
const EARLIER = "an earlier result";

/** A folder that holds only an earlier output. */
function folderWith(name: string) {
  const folder = mkdtempSync(join(root, "case-"));
  const output = join(folder, name);
  writeFileSync(output, EARLIER);
  const expectUntouched = () => expect([readdirSync(folder), readFileSync(output, "utf8")]).toEqual([[name], EARLIER]);
  return { folder, output, expectUntouched };
}

beforeAll(async () => {
  // Two million cells, which keep the CPU busy for seconds.
  const steady = Object.entries(WEATHER).map(([name, [, value, unit]]) => [name, ["", value, unit]]);
  const time = ["time", count(2000), "hours since 2001-01-01"];
  const bytes = await netcdfBytes(
    { ...Object.fromEntries(steady), time, u10: ["time x", 3, "m s-1"] },
    {},
    { x: 1000 },
  );
  writeFileSync(LONG, bytes);
});

/** Starts a long run, and signals it once its partial output exists. */
async function interrupt(folder: string, output: string, signal: NodeJS.Signals) {
  const child = spawn(process.execPath, [CLI, "flux", LONG, "-o", output, "--backend", "cpu"], { stdio: "ignore" });
  const ended = once(child, "exit");
  while (child.exitCode === null && readdirSync(folder).length < 2) await sleep(10);
  child.kill(signal);
  return ended;
}

describe.skipIf(process.platform === "win32")("an earlier output survives", () => {
  test.each([
    ["SIGINT", "out.nc", 130],
    ["SIGTERM", "out.csv", 143],
  ] as const)("%s, with nothing left beside %s", async (signal, name, status) => {
    const { folder, output, expectUntouched } = folderWith(name);
    expect(await interrupt(folder, output, signal)).toEqual([status, null]);
    expectUntouched();
  });

  test("a kill, whose hidden remains the next run clears away", async () => {
    const { folder, output } = folderWith("out.nc");
    expect(await interrupt(folder, output, "SIGKILL")).toEqual([null, "SIGKILL"]);
    expect(readFileSync(output, "utf8")).toBe(EARLIER);
    expect(readdirSync(folder).filter((name) => !name.startsWith("."))).toEqual(["out.nc"]);
    expect(flux(sample("clean.nc"), "-o", output).status).toBe(0);
    expect(readdirSync(folder)).toEqual(["out.nc"]);
  });

  // A limit on file size makes writes fail part of the way through, as a full disk does, and needs no privileges.
  test.each(["out.nc", "out.csv", "out.nc --compress"])("running out of room for %s", (words) => {
    const [name, ...flags] = words.split(" ");
    const { output, expectUntouched } = folderWith(name);
    const command = [process.execPath, CLI, "flux", sample("clean.nc"), "-o", output, "--backend", "cpu", ...flags];
    const { status, stderr } = spawnSync("sh", ["-c", 'ulimit -f 40; exec "$@"', "sh", ...command], {
      encoding: "utf8",
    });
    expect(status).toBe(1);
    expect(stderr).toContain(`Cannot write ${output}`);
    expectUntouched();
  });

  test("a bad line far down a table", () => {
    const { output, expectUntouched } = folderWith("out.csv");
    writeFileSync(
      join(root, "cut.csv"),
      `wspd,t_air,rh,sst\n${"5.0000000000,20.0000000000,0.8000000000,\n".repeat(4000)}5,2`,
    );
    expect(flux(join(root, "cut.csv"), "-o", output)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("line 4002"),
    });
    expectUntouched();
  });

  test("being an input, under any name", () => {
    const { folder, output } = folderWith("weather.nc");
    copyFileSync(sample("clean.nc"), output);
    symlinkSync(output, join(folder, "link.nc"));
    for (const name of [output, join(folder, "link.nc")]) {
      expect(flux(output, "-o", name)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("is also the input"),
      });
    }
    expect(readFileSync(output).equals(readFileSync(sample("clean.nc")))).toBe(true);
  });

  test("a folder that is not writable", ({ skip }) => {
    // Permissions do not bind the superuser, who therefore runs the command as nobody.
    const user = { encoding: "utf8", ...(process.getuid?.() === 0 && { uid: 65534, gid: 65534 }) } as const;
    skip(
      spawnSync(process.execPath, [CLI, "--version"], user).status !== 0,
      "only the superuser can read the checkout",
    );
    const { folder, output, expectUntouched } = folderWith("out.nc");
    chmodSync(root, 0o755);
    chmodSync(output, 0o666);
    chmodSync(folder, 0o555);
    const outcome = spawnSync(process.execPath, [CLI, "flux", LONG, "-o", output], user);
    chmodSync(folder, 0o755);
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining("not writable") });
    expectUntouched();
  });
});

test("a folder that does not exist is refused before any work", () => {
  const { status, stderr } = flux(LONG, "-o", join(root, "nowhere", "out.nc"));
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^halocline: Cannot write .* does not exist/)]);
});
