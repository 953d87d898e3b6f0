import { spawnSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { InputError } from "../../src/errors.js";
import { unwritable } from "../../src/formats/output/faults.js";
import { createOutputFile, writeOutputFile } from "../../src/formats/output/file.js";
import { checkOutput } from "../../src/formats/output/target.js";
import { scratchFolder } from "../support/cli.js";
import { buildChild, OUTPUT_KINDS, unzipSample } from "./support.js";

const root = scratchFolder();
const child = buildChild(root);
const newFolder = () => mkdtempSync(join(root, "case-"));
const isPosix = process.platform !== "win32";

/** A folder that holds an earlier output, and a file by which to tell that it is untouched. */
function withEarlier(name: string) {
  const folder = newFolder();
  const path = join(folder, name);
  const marker = name.endsWith(".zarr") ? join(path, "zarr.json") : path;
  if (marker !== path) mkdirSync(path);
  writeFileSync(marker, "earlier");
  return { folder, path, isUntouched: () => existsSync(marker) && readFileSync(marker, "latin1") === "earlier" };
}

describe.each(OUTPUT_KINDS)("an unfinished %s", (name) => {
  const run = (mode: string, path: string) => spawnSync(process.execPath, [child, mode, path]);

  it("is removed when the process exits", () => {
    const { folder, path, isUntouched } = withEarlier(name);
    expect(run("exit", path).status).toBe(130);
    expect([readdirSync(folder), isUntouched()]).toEqual([[name], true]);
  });

  it("stays hidden when the process is killed, and the next run clears it and replaces the output", () => {
    const { folder, path, isUntouched } = withEarlier(name);
    run("kill", path);
    expect(readdirSync(folder).sort()).toEqual([expect.stringMatching(/^\..*\.partial$/), name]);
    expect(isUntouched()).toBe(true);
    expect(run("finish", path).status).toBe(0);
    expect([readdirSync(folder), isUntouched()]).toEqual([[name], false]);
  });

  // A limit on the size of a file fails a write halfway, as a full disk does, and needs no privileges.
  it.runIf(isPosix)("is removed when the disk takes no more", () => {
    const { folder, path, isUntouched } = withEarlier(name);
    const limited = ["-c", 'ulimit -f 100; exec "$@"', "sh", process.execPath, child, "finish", path];
    const { status, stderr } = spawnSync("sh", limited, { encoding: "utf8" });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^Cannot write .*: the file is larger than this disk.*\n$/),
    ]);
    expect([readdirSync(folder), isUntouched()]).toEqual([[name], true]);
  });
});

describe("an output file", () => {
  it("appends text and bytes, and appears on commit", async () => {
    const { path, isUntouched } = withEarlier("out.csv");
    const file = await createOutputFile(path);
    for (const piece of ["ø,", Uint8Array.of(49), "\n"]) await file.write(piece);
    expect(isUntouched()).toBe(true);
    await file.commit();
    expect(readFileSync(path, "utf8")).toBe("ø,1\n");
    await expect(file.write("late")).rejects.toThrow(/closed/);
  });

  it("leaves alone the partial file of a run that is still going", async () => {
    const path = join(newFolder(), "out.csv");
    const slow = await createOutputFile(path);
    await writeOutputFile(path, "quick");
    await slow.write("slow");
    await slow.commit();
    expect(readFileSync(path, "utf8")).toBe("slow");
  });

  it.runIf(isPosix)("is written through a link, and keeps its permissions", async () => {
    const { folder, path } = withEarlier("private.csv");
    chmodSync(path, 0o600);
    symlinkSync("private.csv", join(folder, "link.csv"));
    await writeOutputFile(join(folder, "link.csv"), "new");
    expect(lstatSync(join(folder, "link.csv")).isSymbolicLink()).toBe(true);
    expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual(["new", 0o600]);
  });
});

describe("an output is refused", () => {
  it.runIf(isPosix)("when it is an input under any name", async () => {
    const { folder, path } = withEarlier("in.nc");
    symlinkSync(path, join(folder, "soft.nc"));
    linkSync(path, join(folder, "hard.nc"));
    symlinkSync(folder, join(folder, "again"));
    for (const name of ["./in.nc", "soft.nc", "hard.nc", "again/in.nc"]) {
      await expect(checkOutput(`${folder}/${name}`, "file", [path])).rejects.toThrow(/is also the input/);
      await expect(checkOutput(path, "file", [`${folder}/${name}`])).rejects.toThrow(InputError);
    }
  });

  it("when it is inside an input store or holds an input, but not when it is in an input folder", async () => {
    const folder = newFolder();
    const store = unzipSample("v2.zarr.zip", join(folder, "in.zarr"));
    await expect(checkOutput(`${store}/`, "store", [store])).rejects.toThrow(/is also the input/);
    await expect(checkOutput(join(store, "field", "out.nc"), "file", [store])).rejects.toThrow(/is inside the input/);
    await expect(checkOutput(store, "store", [join(store, "lat", "0")])).rejects.toThrow(/holds the input/);
    await expect(checkOutput(join(folder, "out.nc"), "file", [folder, store])).resolves.toMatch(/out.nc$/);
  });

  it("when something else has its name, or its folder is missing", async () => {
    const { folder, path } = withEarlier("thesis.tex");
    await expect(checkOutput(folder, "store")).rejects.toThrow(/something other than a Zarr store/);
    await expect(checkOutput(folder, "file")).rejects.toThrow(/it is a folder/);
    await expect(checkOutput(path, "store")).rejects.toThrow(/it is a file/);
    await expect(checkOutput(join(folder, "no", "out.nc"), "file")).rejects.toThrow(/the folder .*no does not exist/);
    await expect(checkOutput(join(path, "out.nc"), "file")).rejects.toThrow(/does not exist/);
  });

  it.runIf(isPosix)("when its folder is not writable", () => {
    const folder = newFolder();
    for (const opened of [root, folder]) chmodSync(opened, 0o755);
    chmodSync(folder, 0o555);
    const { stderr } = spawnSync(process.execPath, [child, "unprivileged", join(folder, "out.nc")], {
      encoding: "utf8",
    });
    expect(stderr).toMatch(/out.nc: the folder .* is not writable/);
  });
});

it("calls a full disk by its name, and no fault of the input", () => {
  const problem = unwritable("out.nc", Object.assign(new Error(), { code: "ENOSPC" }));
  expect(problem).not.toBeInstanceOf(InputError);
  expect((problem as Error).message).toMatch(/out.nc: the disk is full/);
});
