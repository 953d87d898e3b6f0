import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { InputError } from "../../src/errors.js";
import type { BenchCase, Workload } from "../case.js";
import type { Fields } from "../error.js";
import type { Spread } from "../rounds.js";

/** What a peer works with: a folder of its own, the case's data, and our float64 answer. */
export interface PeerRun {
  readonly folder: string;
  readonly benchCase: BenchCase;
  readonly workload: Workload;
  readonly oracle: Fields;
  /** Runs the peer's program in the folder, and gives what it printed. */
  execute(...args: string[]): string;
}

export interface PeerOutcome {
  readonly seconds: number;
  /** Whether it computed the same thing as we did, without which the time means nothing. */
  readonly agrees: boolean;
  /** How the answers compare, in words. */
  readonly comparison: string;
}

/** Another code that does the work of some cases. docs/performance.md says what its program must do. */
export interface Peer {
  readonly name: string;
  /** The flag that takes the path of its program. */
  readonly flag: string;
  readonly help: string;
  readonly cases: readonly string[];
  run(run: PeerRun): Promise<PeerOutcome>;
}

/** A peer's median time on a case, and its answer in the first round in which it disagreed, or else in the last. */
export interface PeerResult extends PeerOutcome {
  readonly case: string;
  readonly peer: string;
  readonly rounds: number;
  /** For each back end: the peer's time over its kernel time, round by round. */
  readonly timesPeer: Readonly<Partial<Record<"gpu" | "cpu", Spread>>>;
}

/** Keeps glibc from handing memory back between calls; the page faults would make MOM6 several times slower. */
const FAIR_ENVIRONMENT = { MALLOC_MMAP_MAX_: "0", MALLOC_TRIM_THRESHOLD_: "4000000000" };

export async function runPeer(
  peer: Peer,
  path: string,
  benchCase: BenchCase,
  workload: Workload,
  oracle: Fields,
): Promise<PeerOutcome> {
  const folder = mkdtempSync(join(tmpdir(), "halocline-peer-"));
  const execute = (...args: string[]): string => {
    const env = { ...process.env, ...FAIR_ENVIRONMENT };
    const program = /[\\/]/.test(path) ? resolve(path) : path;
    const { error, status, signal, stdout, stderr } = spawnSync(program, args, { cwd: folder, env, encoding: "utf8" });
    if (error) throw new InputError(`--${peer.flag} ${path} cannot be run: ${error.message}`);
    if (status === 0) return stdout;
    const advice = signal === "SIGSEGV" ? ' Fortran codes need a large stack: try "ulimit -s unlimited".' : "";
    throw new Error(`${peer.name} stopped with ${signal ?? `status ${status}`}.${advice} ${stderr.trim().slice(-400)}`);
  };
  try {
    return await peer.run({ folder, benchCase, workload, oracle, execute });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The number that `pattern` captures in a peer's printed text. */
export function printedNumber(text: string, pattern: RegExp): number {
  const value = Number(pattern.exec(text)?.[1]);
  if (!Number.isFinite(value)) throw new Error(`The peer printed nothing like ${pattern}: ${text.trim().slice(-400)}`);
  return value;
}

/** Writes the named inputs one after the other, as raw float64. */
export function writeInputs({ folder, workload }: PeerRun, file: string, names: readonly string[]): void {
  const values = new Float64Array(names.length * workload.cells);
  for (const [n, name] of names.entries()) values.set(workload.inputs[name] as ArrayLike<number>, n * workload.cells);
  writeFileSync(join(folder, file), values);
}

export function readFloat64(path: string): Float64Array {
  return new Float64Array(Uint8Array.from(readFileSync(path)).buffer);
}

/** The largest |a - b| where `b` has a value; NaN if `a` has none there. */
export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let largest = 0;
  for (let n = 0; n < b.length; n++) if (!Number.isNaN(b[n])) largest = Math.max(largest, Math.abs(a[n] - b[n]));
  return largest;
}
