import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readValues } from "../../src/formats/cf/decode.js";
import { encodeNetcdf } from "../../src/formats/netcdf/writer.js";
import { openDataset } from "../../src/formats/open.js";
import { completeGrid, fieldLength, type Placement } from "../../src/grid/grid.js";
import { largestDifference, type Peer, type PeerRun, printedNumber } from "./peer.js";

/** The first call is slow, and the program prints the best. */
const REPEATS = 2;
/** Float64 rounding of the force [m s-2]. */
const TOLERANCE = 1e-12;

export const mom6: Peer = {
  name: "MOM6",
  flag: "mom6",
  help: "A program that times MOM6's pressure force",
  cases: ["pressure-force-analytic", "pressure-force-plm"],

  async run(run) {
    writeFileSync(join(run.folder, "MOM_input"), parameterText(run));
    writeFileSync(join(run.folder, "input.nc"), await stateFile(run));
    const printed = run.execute("pressure-force", "MOM_input", "input.nc", "output.nc", String(REPEATS));
    const output = await openDataset(join(run.folder, "output.nc"));
    let difference = 0;
    for (const name of ["PFu", "PFv"]) {
      const variable = output.variables.get(name);
      difference = Math.max(
        difference,
        variable ? largestDifference(await readValues(variable), run.oracle[name]) : NaN,
      );
    }
    await output.close();
    return {
      seconds: printedNumber(printed, /PressureForce seconds per call.*:\s*([\d.]+)/),
      agrees: difference < TOLERANCE,
      comparison: `force within ${difference.toExponential(0)} m s-2 of ours`,
    };
  },
};

function parameterText({ workload: { settings } }: PeerRun): string {
  const grid = completeGrid(settings.grid ?? { nx: 1 });
  const parameters = {
    NK: grid.nz,
    REENTRANT_X: grid.periodicX,
    REENTRANT_Y: grid.periodicY,
    REGRIDDING_COORDINATE_MODE: "Z*",
    ...settings.options,
  };
  return Object.entries(parameters)
    .map(
      ([name, value]) =>
        `${name} = ${typeof value === "boolean" ? (value ? "True" : "False") : JSON.stringify(value)}\n`,
    )
    .join("");
}

function stateFile({ benchCase, workload: { inputs, settings } }: PeerRun): Promise<Uint8Array> {
  const grid = completeGrid(settings.grid ?? { nx: 1 });
  const dimensionsOf = ({ position, levels }: Placement): string[] => [
    ...(levels ? ["zl"] : []),
    position === "v" ? "yq" : "yh",
    position === "u" ? "xq" : "xh",
  ];
  const variables = Object.entries(inputs).map(([name, input]) => {
    const placement = benchCase.kernel.inputs[name];
    // MOM6 computes on land too, where it must find numbers.
    const data = new Float64Array(fieldLength(grid, placement)).map((_, n) =>
      typeof input === "number" ? input : (input as ArrayLike<number>)[n] || 0,
    );
    return { name, type: "float64" as const, dimensions: dimensionsOf(placement), attributes: {}, data };
  });
  const dimensions = { xh: grid.nx, yh: grid.ny, xq: grid.nx + 1, yq: grid.ny + 1, zl: grid.nz };
  return encodeNetcdf({ dimensions, variables, attributes: {} });
}
