import { existsSync, renameSync, rmSync } from "node:fs";
import { readdir, rm, stat } from "node:fs/promises";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { errorCode } from "./faults.js";

/** A hidden name beside an output, where it is built. It is removed if the process exits first. */
export interface Staging {
  readonly path: string;
  /** Moves the work to the output's name, in place of what was there. */
  publish(): void;
  /** Removes the work, unless it was published. */
  discard(): void;
}

/** Another machine or container may share the folder, and its process ids mean nothing here. */
const HOST = [...Buffer.from(hostname())].reduce((hash, byte) => (31 * hash + byte) % 2 ** 32, 0).toString(16);
const PARTIAL_NAME = new RegExp(`\\.${HOST}-(\\d+)-[0-9a-z]+\\.partial$`);

/** Leaves room for the suffix within the 255 bytes that a name may have. */
function hiddenStem(target: string): string {
  return `.${[...basename(target)].slice(0, 50).join("")}`;
}

/** A name beside `target` that no other writer uses, and that no pattern such as *.nc matches. */
function partialName(target: string): string {
  return join(
    dirname(target),
    `${hiddenStem(target)}.${HOST}-${process.pid}-${Math.random().toString(36).slice(2, 10)}.partial`,
  );
}

export async function stage(target: string): Promise<Staging> {
  await removeAbandoned(dirname(target), hiddenStem(target));
  const path = partialName(target);
  let isPublished = false;
  const discard = (): void => {
    process.off("exit", discard);
    if (!isPublished) removeQuietly(path);
  };
  process.on("exit", discard);
  const publish = (): void => {
    replace(path, target);
    isPublished = true;
    discard();
  };
  return { path, publish, discard };
}

function removeQuietly(path: string): void {
  try {
    // Writes that are under way may add to a folder while it is being removed.
    rmSync(path, { recursive: true, force: true, maxRetries: 3, retryDelay: 20 });
  } catch {
    // A hidden leftover must not mask the error that led here, or fail a run that has succeeded.
  }
}

/** It is synchronous so that no signal handler can run between the two moves that a folder needs. */
function replace(path: string, target: string): void {
  try {
    renameSync(path, target);
  } catch (problem) {
    const isFolderInTheWay = ["ENOTEMPTY", "EEXIST", "EPERM"].includes(errorCode(problem) ?? "");
    if (!isFolderInTheWay || !existsSync(target)) throw problem;
    const earlier = path.replace(/partial$/, "earlier");
    renameSync(target, earlier);
    try {
      renameSync(path, target);
    } catch (second) {
      renameSync(earlier, target);
      throw second;
    }
    removeQuietly(earlier);
  }
}

/** Removes the partial work in a folder that killed processes of this machine left, if its name starts with `stem`. */
async function removeAbandoned(folder: string, stem: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const owner = name.startsWith(stem) ? PARTIAL_NAME.exec(name)?.[1] : undefined;
    if (owner === undefined || isRunning(Number(owner))) continue;
    await rm(join(folder, name), { recursive: true, force: true }).catch(() => {});
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (problem) {
    return errorCode(problem) !== "ESRCH";
  }
}

/** The permissions of an earlier output, which its replacement keeps. */
export async function modeOf(target: string): Promise<number | undefined> {
  return stat(target).then(
    ({ mode }) => mode & 0o777,
    () => undefined,
  );
}
