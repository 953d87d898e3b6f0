import { access, constants, readdir, readlink, realpath, stat } from "node:fs/promises";
import { basename, dirname, join, resolve, sep } from "node:path";
import { InputError } from "../../errors.js";
import { isZarrFolder } from "../zarr/folder-store.js";
import { rejectAsUnwritable } from "./faults.js";

export type OutputKind = "file" | "store";

const MAX_LINKS = 40;

/**
 * Checks that an output can be written without harm, and returns its real place, with links followed.
 * @param inputs Every file and folder that the run reads
 */
export async function checkOutput(path: string, kind: OutputKind, inputs: readonly string[] = []): Promise<string> {
  const target = await realPlace(path).catch(rejectAsUnwritable(path));
  for (const input of inputs) await refuseOverlap(path, target, input);
  const existing = await stat(target).catch(() => undefined);
  const refuse = (reason: string): InputError =>
    new InputError(`Cannot write ${path}: ${reason}. Choose another output.`);
  if (existing !== undefined) {
    if (kind === "file" && !existing.isFile())
      throw refuse(`it is ${existing.isDirectory() ? "a folder" : "not a plain file"}`);
    if (kind === "store" && !existing.isDirectory()) throw refuse("it is a file, and a Zarr store is a folder");
    if (kind === "store" && !(await isZarrFolder(target)) && (await readdir(target)).length > 0) {
      throw refuse("it is a folder that holds something other than a Zarr store");
    }
    await access(target, constants.W_OK).catch(() => Promise.reject(refuse("it exists and is read-only")));
  }
  await access(dirname(target) + sep, constants.W_OK).catch(rejectAsUnwritable(path));
  return target;
}

/** Like realpath, but the last part, or what it links to, need not exist yet. */
async function realPlace(path: string): Promise<string> {
  let place = path;
  for (let links = 0; links < MAX_LINKS; links++) {
    place = join(await realpath(dirname(place)), basename(place));
    const next = await readlink(place).catch(() => undefined);
    if (next === undefined) return realpath(place).catch(() => place);
    place = resolve(dirname(place), next);
  }
  throw new InputError(`Cannot write ${path}: it is a link that leads back to itself.`);
}

async function refuseOverlap(path: string, target: string, input: string): Promise<void> {
  const source = await realpath(input).catch(() => undefined);
  if (source === undefined) return;
  const [a, b] = await Promise.all([source, target].map((p) => stat(p, { bigint: true }).catch(() => undefined)));
  const refuse = (relation: string): InputError =>
    new InputError(`The output ${path} ${relation} the input ${input}. Choose another output.`);
  if (source === target || (a && b && a.ino !== 0n && a.ino === b.ino && a.dev === b.dev)) throw refuse("is also");
  if (source.startsWith(target + sep)) throw refuse("holds");
  // A plain folder, such as a model's run directory, is a fair place for a result. A store is not.
  if (target.startsWith(source + sep) && (await isZarrFolder(source))) throw refuse("is inside");
}
