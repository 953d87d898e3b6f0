import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Peer, printedNumber, readFloat64, writeInputs } from "./peer.js";

/** The codes differ by design (saturation formula, passes, and for BVW the model), so their means need only be near. */
const MEAN_TOLERANCE = 0.1;
const POINTS = 1_000_000;
/** AeroBulk's algorithm for each case. It has no BVW, so COARE stands beside that. */
const ALGORITHMS: Readonly<Record<string, string>> = {
  bvw: "coare3p6",
  "coare3.6": "coare3p6",
  ncar: "ncar",
  ecmwf: "ecmwf",
};

export const aerobulk: Peer = {
  name: "AeroBulk",
  flag: "aerobulk",
  help: "A program that times AeroBulk",
  cases: Object.keys(ALGORITHMS),

  async run(run) {
    const { folder, oracle, workload } = run;
    const algorithm = ALGORITHMS[run.benchCase.name];
    if (workload.cells === POINTS) writeInputs(run, "weather.f64", ["wind_spd", "t_skin", "t_air", "air_moist_val"]);
    const printed = run.execute(algorithm);
    const seconds =
      (printedNumber(printed, new RegExp(String.raw`timing ${algorithm}\s*([\d.]+)`)) * workload.cells) / POINTS;
    // AeroBulk's fluxes are positive into the sea.
    const theirMean = -printedNumber(printed, new RegExp(String.raw`timing ${algorithm}.*flux\s*(-?[\d.]+)`));
    const ours = Float64Array.from(oracle.lhf);
    const ourMean = ours.reduce((sum, value) => sum + value, 0) / ours.length;
    let data = "on its own draw of the same weather";
    if (algorithm === "coare3p6" && workload.cells === POINTS && existsSync(join(folder, "lhf.f64"))) {
      const squares = readFloat64(join(folder, "lhf.f64")).reduce((sum, value, n) => sum + (value + ours[n]) ** 2, 0);
      data = `rms difference ${Math.sqrt(squares / ours.length).toFixed(1)} on the same points`;
    }
    return {
      seconds,
      agrees: Math.abs(theirMean / ourMean - 1) < MEAN_TOLERANCE,
      comparison: `its ${algorithm} has a mean lhf of ${theirMean.toFixed(1)} W m-2 against our ${ourMean.toFixed(1)}, ${data}`,
    };
  },
};
