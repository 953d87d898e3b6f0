import source from "../../shaders/viscosity/ice-shelf-layer.wgsl";
import { checkColumns, faceMean, screenColumns, withColumns } from "../columns/columns.js";
import { type Face, forEachFlowingFace, openValue, putFace, waterCell } from "../columns/faces.js";
import { createEquationOfState } from "../eos/equation.js";
import { InputError } from "../errors.js";
import { OUTSIDE } from "../grid/grid.js";
import { thicknessPerMetre } from "../grid/ocean-options.js";
import type { Kernel } from "../kernel/kernel.js";
import {
  averageNearWall,
  boundaryLayerHeight,
  boundaryLayerShader,
  stagedTargets,
  type Wall,
} from "./boundary-layer.js";
import { type DragInput, dragInputs, type FaceFlow, flowAt, readOcean } from "./face-flow.js";
import { type IceShelfLayerOptions, iceShelfLayerOptions } from "./options.js";
import { onBothFaces } from "./outputs.js";
import { linearStratification, targetStratification } from "./stratification.js";
import { unsupportedInDrag } from "./unsupported.js";

type Input = DragInput | "frac_shelf_h" | "frac_shelf_u" | "frac_shelf_v";
type Output = `${"tbl_thick_shelf" | "kv_tbl_shelf"}_${"u" | "v"}`;

function iceBase(options: IceShelfLayerOptions): Wall {
  return {
    isFloor: false,
    averagingHeight: options.HTBL_SHELF,
    leastHeight: options.HTBL_SHELF_MIN,
    usesEos: options.USE_EOS,
    averages: options.USE_EOS || !options.LINEAR_DRAG,
    variableLayers: 0,
  };
}

/**
 * The pressure under the ice [Pa]. By an index slip, MOM6 takes it from the cell east of the one before the face,
 * whichever way the face points.
 */
function icePressure({ columns, inputs, face }: FaceFlow): number {
  const cell = waterCell(columns, face.i + face.axis, face.j - face.axis);
  return cell === OUTSIDE ? 0 : inputs.p_surf[cell];
}

const cover = { unit: "1", optional: true, range: [0, 1] } as const;
const hasIce = (_: IceShelfLayerOptions, has: Readonly<Record<Input, boolean>>): boolean =>
  has.frac_shelf_h || has.frac_shelf_u || has.frac_shelf_v;

export const iceShelfBoundaryLayer: Kernel<Input, Output, IceShelfLayerOptions> = {
  name: "ice-shelf-boundary-layer",
  description: "Height and viscosity of the boundary layer under an ice shelf. Both are zero in open water.",
  inputs: {
    ...dragInputs<IceShelfLayerOptions>(
      (options) => options.USE_EOS,
      (options) => !options.USE_EOS,
    ),
    frac_shelf_h: { ...cover, description: "Share of a cell under an ice shelf, used if the faces have none" },
    frac_shelf_u: { ...cover, position: "u", description: "Share of a u face under an ice shelf" },
    frac_shelf_v: { ...cover, position: "v", description: "Share of a v face under an ice shelf" },
  },
  outputs: {
    ...onBothFaces("tbl_thick_shelf", {
      unit: "m",
      description: "Height of the boundary layer under ice",
      available: hasIce,
    }),
    ...onBothFaces("kv_tbl_shelf", {
      unit: "m2 s-1",
      description: "Viscosity of the boundary layer under ice",
      available: hasIce,
    }),
  },
  options: iceShelfLayerOptions,
  unsupported: unsupportedInDrag,
  halo: 2,
  cost: 80,
  screen: screenColumns,

  check(job) {
    checkColumns(job);
    if (job.has.frac_shelf_u === job.has.frac_shelf_v) return;
    const [found, lacking] = job.has.frac_shelf_u ? ["u", "v"] : ["v", "u"];
    throw new InputError(`There is frac_shelf_${found} but no frac_shelf_${lacking}. An ice shelf needs both.`);
  },

  compute(job) {
    const { inputs, outputs, options } = job;
    const ocean = readOcean(job);
    const eos = createEquationOfState(options);
    const wall = iceBase(options);
    const covers = [inputs.frac_shelf_u, inputs.frac_shelf_v] as const;
    // MOM6 weights the two cells by their areas, but all that counts here is whether there is any ice.
    const coverOf = (face: Face): number =>
      job.has.frac_shelf_u ? openValue(covers, face, 0) : faceMean(ocean.columns, inputs.frac_shelf_h, face);
    forEachFlowingFace(ocean.columns, (face) => {
      const cover = coverOf(face);
      // Under ice on an open boundary, MOM6 averages with whatever its halo holds.
      if (!Number.isFinite(cover) || (cover > 0 && face.segment !== 0)) return;
      let height = 0;
      let viscosity = 0;
      if (cover > 0) {
        const flow = flowAt(ocean, face);
        const near = averageNearWall(flow, wall);
        const layers = wall.usesEos
          ? linearStratification(flow, eos, near, icePressure(flow))
          : targetStratification(flow);
        height = boundaryLayerHeight(flow, wall, near, layers);
        const dragVelocity = (Math.sqrt(options.CDRAG) * near.friction) / thicknessPerMetre(options);
        viscosity = Math.max(options.KV_TBL_MIN, dragVelocity * height);
      }
      putFace([outputs.tbl_thick_shelf_u, outputs.tbl_thick_shelf_v], face, 0, height);
      putFace([outputs.kv_tbl_shelf_u, outputs.kv_tbl_shelf_v], face, 0, viscosity);
    });
  },

  shader: ({ options }) =>
    withColumns<Input>(options, {
      module: {
        source,
        imports: [boundaryLayerShader(options, iceBase(options))],
        constants: { LEAST_VISCOSITY: options.KV_TBL_MIN },
      },
      staged: options.USE_EOS ? {} : stagedTargets(options),
    }),
};
