import { fieldLength } from "../../grid/grid.js";
import type { CpuJob } from "../../kernel/kernel.js";
import { COMPARED, type Member, memberOutput, memberSetup, neededOf, sourceOf } from "./fields.js";

type Tile = CpuJob<string, string, unknown>;
type Output = Float64Array | undefined;

export function computeEnsemble(tile: Tile, members: readonly Member[]): void {
  const found = members.map((member) => computeMember(tile, member));
  const of = (name: string): Float64Array[] => found.map((outputs) => outputs[name]);
  for (const name of Object.keys(COMPARED)) {
    const [mean, spread] = [tile.outputs[`${name}_mean`], tile.outputs[`${name}_spread`]];
    if (mean || spread) summarise(of(name), mean, spread);
  }
  if (tile.outputs.flag) gravestFlag(of("flag"), tile.outputs.flag);
}

function computeMember(tile: Tile, member: Member): Record<string, Float64Array> {
  const blank = (): Float64Array => new Float64Array(fieldLength(tile.grid, {}));
  const needed = neededOf(member, tile.wants);
  const outputs = Object.fromEntries(
    needed.map((name) => [name, tile.outputs[memberOutput(name, member)] ?? blank().fill(NaN)]),
  );
  if (needed.length === 0) return outputs;
  const names = Object.keys(member.kernel.inputs);
  const inputs = Object.fromEntries(
    names.map((name) => [name, tile.inputs[sourceOf(member, name, tile.has)] ?? blank()]),
  );
  member.kernel.compute({ ...memberSetup(member, tile), grid: tile.grid, inputs, outputs });
  return outputs;
}

/** The spread is the standard deviation of the members as a whole population. */
function summarise(members: readonly Float64Array[], means: Output, spreads: Output): void {
  for (let n = 0; n < members[0].length; n++) {
    let [sum, squares] = [0, 0];
    for (const values of members) sum += values[n];
    const mean = sum / members.length;
    for (const values of members) squares += (values[n] - mean) ** 2;
    if (means) means[n] = mean;
    if (spreads) spreads[n] = Math.sqrt(squares / members.length);
  }
}

/** The lowest flag but 0, which is the gravest. */
function gravestFlag(members: readonly Float64Array[], gravest: Float64Array): void {
  gravest.fill(0);
  for (const flags of members) {
    for (let n = 0; n < flags.length; n++) {
      if (gravest[n] === 0 || (flags[n] !== 0 && flags[n] < gravest[n])) gravest[n] = flags[n];
    }
  }
}
