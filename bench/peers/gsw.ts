import { join } from "node:path";
import { largestDifference, type Peer, printedNumber, readFloat64, writeInputs } from "./peer.js";

const SCRIPT = `
import gsw, numpy, statistics, timeit
salt, temp, pascals = numpy.fromfile("water.f64").reshape(3, -1)
decibars = pascals / 1e4
gsw.rho(salt, temp, decibars).tofile("rho.f64")
print("seconds", statistics.median(timeit.repeat(lambda: gsw.rho(salt, temp, decibars), number=1, repeat=3)))
`;

/** The same polynomial in float64 differs only by rounding [kg m-3]. */
const TOLERANCE = 1e-9;

export const gsw: Peer = {
  name: "gsw.rho",
  flag: "gsw",
  help: "A Python interpreter that has the gsw package",
  cases: ["density"],

  async run(run) {
    writeInputs(run, "water.f64", ["Salt", "Temp", "p"]);
    const seconds = printedNumber(run.execute("-c", SCRIPT), /seconds (\S+)/);
    const difference = largestDifference(readFloat64(join(run.folder, "rho.f64")), run.oracle.rho);
    return {
      seconds,
      agrees: difference < TOLERANCE,
      comparison: `density within ${difference.toExponential(0)} kg m-3 of ours`,
    };
  },
};
