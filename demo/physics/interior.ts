import {
  type CellRaster,
  type DeviceField,
  type Engine,
  type EosForm,
  equationOfState,
  fitScale,
  geostrophicVelocity,
  type LayeredOcean,
  pressureForce,
} from "halocline";
import { fetchPack, rasterOf } from "../data/samples.js";
import type { Settings } from "../settings.js";
import { type Quantity, readQuantity } from "./quantity.js";
import { type Axis, type Probe, type Result, type Source, timed } from "./source.js";

type Levels = Readonly<Record<"lon" | "lat" | "depth" | "depthEdges" | "Temp" | "Salt", Float32Array>>;
type InteriorField = "density" | "pressure-force" | "currents";
type Quantities = Readonly<Record<InteriorField, Quantity>>;

/** The Boussinesq pressure at a depth: MOM6's default RHO_0 times G_EARTH [Pa m-1]. */
const PRESSURE_PER_METRE = 1035 * 9.8;
/** The scales of the vectors end no lower than this, so that the level of no motion looks still [m s-2], [m s-1]. */
const LEAST_TOP = { "pressure-force": 2e-6, currents: 0.02 };
const PROFILE_MARKS = [0, 200, 1000, 2500, 5000];

export async function openLevitus(): Promise<Source> {
  return new InteriorSource((await fetchPack("levitus")) as Levels);
}

/** Density, pressure force and currents. Every level is computed at once, so a change of depth only redraws. */
class InteriorSource implements Source {
  readonly name = "Levitus climatology";
  readonly raster: CellRaster;
  readonly axis: Axis;
  private held?: { engine: Engine; eos: EosForm; quantities: Quantities };

  constructor(private readonly levels: Levels) {
    const depths = Array.from(levels.depth);
    this.raster = rasterOf(levels.lon, levels.lat);
    this.axis = {
      name: "Depth",
      labels: depths.map((depth) => `${depth} m`),
      indexIn({ depth }) {
        const distances = depths.map((each) => Math.abs(each - depth));
        return distances.indexOf(Math.min(...distances));
      },
      settingsAt: (level) => ({ depth: depths[level] }),
    };
  }

  async compute(engine: Engine, settings: Settings): Promise<Result> {
    const { eos } = settings;
    let work: Result["work"];
    if (this.held?.eos !== eos || this.held.engine !== engine) {
      this.release();
      const ocean = await buildLayers(this.levels, eos);
      const [quantities, milliseconds] = await timed(engine, () => runKernels(engine, this.levels, ocean, eos));
      this.held = { engine, eos, quantities };
      work = { cells: this.levels.Temp.length, milliseconds };
    }
    const field = settings.field as InteriorField;
    const [quantity, level] = [this.held.quantities[field], this.axis.indexIn(settings)];
    const valueAt = await readQuantity(quantity);
    const { low, high } = fitScale(new Float32Array(quantity.cells).map((_, cell) => valueAt(cell, level).value));
    const range = field === "density" ? { low, high } : { low: 0, high: Math.max(high, LEAST_TOP[field]) };
    return { quantity, level, range, work };
  }

  async probe(_: Engine, settings: Settings, cell: number): Promise<Probe> {
    const quantities = this.held?.quantities as Quantities;
    const { depth, Temp, Salt } = this.levels;
    const level = this.axis.indexIn(settings);
    const at = level * quantities.density.cells + cell;
    const [shown, density, force, current] = await Promise.all(
      ([settings.field as InteriorField, "density", "pressure-force", "currents"] as const).map((name) =>
        readQuantity(quantities[name]),
      ),
    );
    // The square root gives the upper ocean, where most changes, room.
    const shareOf = (metres: number): number => Math.sqrt(metres / depth[depth.length - 1]);
    return {
      series: {
        title: "Depth profile",
        values: Array.from(depth, (_, k) => shown(cell, k).value),
        places: Array.from(depth, shareOf),
        marks: PROFILE_MARKS.map((metres) => ({ share: shareOf(metres), label: `${metres} m` })),
        current: level,
        downward: true,
      },
      inputs: [
        { name: "In-situ temperature", value: Temp[at], unit: "°C", decimals: 2 },
        { name: "Salinity", value: Salt[at], unit: "ppt", decimals: 2 },
      ],
      outputs: [
        { name: "Density", value: density(cell, level).value, unit: "kg m⁻³", decimals: 3 },
        { name: "Force, eastward", value: 1e6 * force(cell, level).east, unit: "µm s⁻²" },
        { name: "Force, northward", value: 1e6 * force(cell, level).north, unit: "µm s⁻²" },
        { name: "Current, eastward", value: 100 * current(cell, level).east, unit: "cm s⁻¹" },
        { name: "Current, northward", value: 100 * current(cell, level).north, unit: "cm s⁻¹" },
      ],
    };
  }

  release(): void {
    for (const { value, vector = [] } of Object.values<Quantity>(this.held?.quantities ?? {})) {
      for (const field of [value, ...vector]) field?.destroy();
    }
    this.held = undefined;
  }
}

async function buildLayers(levels: Levels, eos: EosForm): Promise<LayeredOcean> {
  const worker = new Worker("layers-worker.js", { type: "module" });
  return new Promise<LayeredOcean>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message ?? "layers-worker.js could not be loaded."));
    worker.postMessage({ levels, eos });
  }).finally(() => worker.terminate());
}

async function runKernels(engine: Engine, levels: Levels, ocean: LayeredOcean, eos: EosForm): Promise<Quantities> {
  const { inputs, grid, options, geolat } = ocean;
  const cells = grid.nx * grid.ny;
  // A missing pressure leaves land and the sea floor out.
  const p = levels.Temp.map((T, at) =>
    Number.isNaN(T) ? NaN : PRESSURE_PER_METRE * levels.depth[Math.floor(at / cells)],
  );
  const water = { Temp: inputs.Temp, Salt: inputs.Salt, p };
  const { rho } = await engine.runOnDevice(equationOfState, water, {
    options: { EQN_OF_STATE: eos },
    outputs: ["rho"],
  });

  const faces = await engine.runOnDevice(pressureForce, inputs, { grid, options, outputs: ["PFu", "PFv"] });
  const balance = async (latitude: number | Float64Array, OMEGA?: number): Promise<[DeviceField, DeviceField]> => {
    const given = { ...faces, h: inputs.h, geolat: latitude };
    const { u_geo, v_geo } = await engine.runOnDevice(geostrophicVelocity, given, { grid, options: { OMEGA } });
    return [u_geo, v_geo];
  };
  const currents = await balance(geolat);
  // With a Coriolis parameter of 1, the velocity is the force itself at the cells' centres, turned a quarter clockwise.
  const force = await balance(90, 0.5);
  for (const field of Object.values(faces)) field.destroy();
  return {
    density: { cells, value: rho },
    "pressure-force": { cells, vector: force, turned: true },
    currents: { cells, vector: currents },
  };
}
