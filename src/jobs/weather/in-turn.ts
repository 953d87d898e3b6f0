// Weather through a kernel that remembers the steps before, such as the warm layer.
import { createStepper, type Stepper } from "../../coupling/stepper.js";
import type { Engine } from "../../engine/types.js";
import { placementIn, sizeOf, wholeSlab } from "../../formats/dataset/slab.js";
import type { Slab } from "../../formats/dataset/types.js";
import type { FloatArray } from "../../grid/grid.js";
import { swapped } from "../../inputs/mom6/arrange.js";
import type { WeatherBlock } from "../../inputs/weather/block.js";
import type { WeatherGrid } from "../../inputs/weather/grid.js";
import type { Stepping } from "../../kernel/kernel.js";
import type { Results } from "../job.js";
import type { Request } from "../request.js";
import { slabsOf } from "./slabs.js";
import { quietly, type WeatherWork } from "./work.js";

export { describeStep } from "../../coupling/stepper.js";

type Advance = (block: WeatherBlock, slab: Slab) => Promise<Results>;

export interface InTurn {
  /** Brings the state up to step `first`, and gives the way to go on from there with slabs of `limit` cells. */
  from(first: number, engine: Engine, limit: number, read: (slab: Slab) => Promise<WeatherBlock>): Promise<Advance>;
  warnings(): string[];
  close(): void;
}

export async function inTurn(
  weather: WeatherGrid,
  { kernel, options }: WeatherWork,
  outputs: readonly string[],
  { settings: { signal }, warn }: Request,
): Promise<InTurn> {
  const stepping = kernel.stepping as Stepping;
  const times = await weather.times();
  stepping.warnings(times).forEach(warn);
  const along = weather.dimensions.indexOf(weather.timeDimension ?? "");
  const oneStep = wholeSlab(weather.slabOfSteps(0).count);
  // A ship moves, so its local day can begin at any time.
  const mayMove = sizeOf(oneStep.count) === 1 || weather.longitude?.dimensions.includes(weather.timeDimension ?? "");
  const steppers: Stepper[] = [];
  return {
    async from(first, engine, limit, read) {
      const stepper = createStepper(engine, kernel, { options: quietly(options), outputs, signal });
      steppers.push(stepper);
      const advance: Advance = async ({ inputs, cells }, { start, count }) => {
        const [outer, steps] = along < 0 ? [1, 1] : [sizeOf(count.slice(0, along)), count[along]];
        const firstCell = placementIn(oneStep, {
          start: start.map((at, axis) => (axis === along ? 0 : at)),
          count,
        }).offset;
        const turned = <Value extends FloatArray | number>(all: Record<string, Value>, a: number, b: number) =>
          Object.fromEntries(
            Object.entries(all).map(([name, it]) => [name, typeof it === "number" ? it : swapped(it, a, b)]),
          );
        const results = await stepper.run(turned(inputs, outer, steps), { cells: cells / steps, steps, firstCell });
        return turned(results, steps, outer) as Results;
      };
      for (const slab of slabsOf(weather, mayMove ? 0 : stepping.firstStep(times, first), first, limit)) {
        await advance(await read(slab), slab);
      }
      return advance;
    },
    warnings: () => steppers.flatMap(({ warnings }) => warnings),
    close: () => steppers.forEach((stepper) => void stepper.destroy()),
  };
}
