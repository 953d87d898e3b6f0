import source from "../../shaders/viscosity/bottom-layer.wgsl";
import { checkColumns, faceMean, massPerThickness, screenColumns, withColumns } from "../columns/columns.js";
import { forEachFlowingFace, insideShare, openValue, putFace } from "../columns/faces.js";
import { createEquationOfState } from "../eos/equation.js";
import type { EquationOfState } from "../eos/types.js";
import { InputError } from "../errors.js";
import { oceanFields } from "../grid/ocean-fields.js";
import { mixedAndBufferLayers, thicknessPerMetre } from "../grid/ocean-options.js";
import { checkSeaFloor } from "../grid/sea-floor.js";
import type { HostJob, Kernel } from "../kernel/kernel.js";
import {
  averageNearWall,
  boundaryLayerHeight,
  boundaryLayerShader,
  type NearWall,
  stagedTargets,
  type Wall,
} from "./boundary-layer.js";
import { addChannelDrag, channelDragShader } from "./channel-drag.js";
import {
  type DragInput,
  dragInputs,
  type FaceFlow,
  flowAt,
  heightPerThicknessAt,
  readOcean,
  upwindMean,
} from "./face-flow.js";
import { type BottomLayerOptions, bottomLayerOptions, hasChannelDrag } from "./options.js";
import { onBothFaces } from "./outputs.js";
import {
  bulkStratification,
  linearStratification,
  type Stratification,
  targetStratification,
} from "./stratification.js";
import { unsupportedOnFloor } from "./unsupported.js";

type Input = DragInput | "D" | "dyCu" | "dxCv" | "dyCuo" | "dxCvo";
type Output = `${"bbl_thick" | "kv_bbl" | "bbl" | "Rayleigh"}_${"u" | "v"}`;

function seaFloor(options: BottomLayerOptions): Wall {
  const usesEos = options.USE_EOS && options.BBL_USE_EOS;
  return {
    isFloor: true,
    averagingHeight: options.HBBL,
    leastHeight: options.BBL_THICK_MIN,
    usesEos,
    averages: usesEos || options.DRAG_AS_BODY_FORCE || !options.LINEAR_DRAG,
    variableLayers: usesEos ? 0 : mixedAndBufferLayers(options),
  };
}

function floorStratification(flow: FaceFlow, wall: Wall, eos: EquationOfState, near: NearWall): Stratification {
  if (wall.variableLayers > 0) return bulkStratification(flow, eos, wall.variableLayers);
  if (!wall.usesEos) return targetStratification(flow);
  const { columns, inputs, face, options } = flow;
  let thickness = 0;
  for (let k = 0; k < columns.grid.nz; k++) thickness += faceMean(columns, columns.thickness, face, k);
  const load = options.USE_PSURF_IN_EOS ? insideShare(face) * faceMean(columns, inputs.p_surf, face) : 0;
  return linearStratification(flow, eos, near, load + options.G_EARTH * massPerThickness(options) * thickness);
}

/** Shares the drag among the layers near the bottom, adding it to `rayleigh` [m s-1 or kg m-2 s-1]. */
function addBodyForce(flow: FaceFlow, near: NearWall, rayleigh: Float64Array): void {
  for (let k = rayleigh.length - 1, passed = 0; k >= 0 && passed < near.thickness; k--) {
    const thickness = upwindMean(flow, flow.columns.thickness, k);
    const share = Math.min(near.thickness - passed, thickness) / near.thickness;
    rayleigh[k] += (share * flow.options.CDRAG * near.speed) / heightPerThicknessAt(flow, k);
    passed += thickness;
  }
}

/**
 * The height [m] and viscosity [m2 s-1] that are reported, after the caps and floors.
 *
 * @param free The height that stratification and rotation allow [m]
 * @param viscousShare The share of the drag that the viscosity carries [1]
 */
function boundedLayer(
  options: BottomLayerOptions,
  near: NearWall,
  free: number,
  viscousShare: number,
): { height: number; viscosity: number } {
  const capped = options.USE_JACKSON_PARAM ? Math.min(free, options.HBBL / 2) : free;
  const height = options.DRAG_AS_BODY_FORCE ? near.height : capped;
  const dragVelocity = (viscousShare * Math.sqrt(options.CDRAG) * near.friction) / thicknessPerMetre(options); // [m s-1]
  const least = options.KV_BBL_MIN;
  if (options.CORRECT_BBL_BOUNDS && dragVelocity * height <= least) {
    return {
      height: dragVelocity * options.RAD_EARTH > least ? least / dragVelocity : options.RAD_EARTH,
      viscosity: least,
    };
  }
  const isBodyForce = options.DRAG_AS_BODY_FORCE && near.thickness > 0;
  return { height, viscosity: isBodyForce ? least : Math.max(least, dragVelocity * height) };
}

function checkBottom(job: HostJob<Input, Output, BottomLayerOptions>): void {
  const { grid, has, options } = job;
  checkColumns(job);
  checkSeaFloor(job.inputs.D, job.inputs.wet);
  const { variableLayers } = seaFloor(options);
  if (variableLayers > 0 && variableLayers >= grid.nz) {
    throw new InputError(
      `BULKMIXEDLAYER needs more than NKML + NKBL = ${variableLayers} layers, but h has ${grid.nz}.`,
    );
  }
  if (options.CHANNEL_CONFIG.toLowerCase() !== "none" && !(has.dyCuo && has.dxCvo)) {
    throw new InputError(
      `CHANNEL_CONFIG = "${options.CHANNEL_CONFIG}" narrows some faces, so channel drag needs their open widths, ` +
        "dyCuo and dxCvo. MOM6 writes them to ocean_geometry.nc.",
    );
  }
}

const hasLayer = (options: BottomLayerOptions): boolean => options.BOTTOMDRAGLAW;
const faceWidth = { metric: true, unit: "m", used: hasChannelDrag } as const;

export const bottomBoundaryLayer: Kernel<Input, Output, BottomLayerOptions> = {
  name: "bottom-boundary-layer",
  description: "Height and viscosity of the bottom boundary layer, and the drag that acts on the layers directly.",
  inputs: {
    ...dragInputs<BottomLayerOptions>(
      (options) => seaFloor(options).usesEos || options.BULKMIXEDLAYER,
      (options) => !seaFloor(options).usesEos,
    ),
    D: { ...oceanFields.D, used: hasChannelDrag },
    dyCu: { ...faceWidth, position: "u", description: "Width of a u face" },
    dxCv: { ...faceWidth, position: "v", description: "Width of a v face" },
    dyCuo: {
      ...faceWidth,
      position: "u",
      optional: true,
      description: "Open width of a u face, used in place of dyCu",
    },
    dxCvo: {
      ...faceWidth,
      position: "v",
      optional: true,
      description: "Open width of a v face, used in place of dxCv",
    },
  },
  outputs: {
    ...onBothFaces("bbl_thick", { unit: "m", description: "Height of the bottom boundary layer", available: hasLayer }),
    ...onBothFaces("kv_bbl", {
      unit: "m2 s-1",
      description: "Viscosity of the bottom boundary layer",
      available: hasLayer,
    }),
    ...onBothFaces("bbl", {
      unit: "m s-1",
      description: "Mean speed in the lowest HBBL, background included,",
      available: (options: BottomLayerOptions) => hasLayer(options) && !options.LINEAR_DRAG,
    }),
    ...onBothFaces("Rayleigh", {
      levels: "layer",
      unit: "m s-1",
      description: "Drag velocity of each layer",
      available: (options: BottomLayerOptions) =>
        hasLayer(options) && (options.CHANNEL_DRAG || options.DRAG_AS_BODY_FORCE),
    }),
  },
  options: bottomLayerOptions,
  unsupported: unsupportedOnFloor,
  halo: 2,
  cost: 200,
  screen: screenColumns,
  check: checkBottom,

  compute(job) {
    const { inputs, outputs, has, options } = job;
    const ocean = readOcean(job);
    const eos = createEquationOfState(options);
    const wall = seaFloor(options);
    const widths = [has.dyCuo ? inputs.dyCuo : inputs.dyCu, has.dxCvo ? inputs.dxCvo : inputs.dxCv] as const;
    const drags = [outputs.Rayleigh_u, outputs.Rayleigh_v] as const;
    const rayleigh = new Float64Array(job.grid.nz);
    forEachFlowingFace(ocean.columns, (face) => {
      const flow = flowAt(ocean, face);
      const near = averageNearWall(flow, wall);
      const free = boundaryLayerHeight(flow, wall, near, floorStratification(flow, wall, eos, near));
      rayleigh.fill(0);
      const viscousShare = options.CHANNEL_DRAG
        ? addChannelDrag(flow, { depth: inputs.D, width: openValue(widths, face, 0), options }, free, rayleigh)
        : 1;
      if (options.DRAG_AS_BODY_FORCE) addBodyForce(flow, near, rayleigh);
      if (!Number.isFinite(free + viscousShare) || (options.DRAG_AS_BODY_FORCE && rayleigh.includes(NaN))) return;
      const { height, viscosity } = boundedLayer(options, near, free, viscousShare);
      putFace([outputs.bbl_thick_u, outputs.bbl_thick_v], face, 0, height);
      putFace([outputs.kv_bbl_u, outputs.kv_bbl_v], face, 0, viscosity);
      putFace([outputs.bbl_u, outputs.bbl_v], face, 0, near.speed);
      if (!drags[face.axis]) return;
      for (let k = 0; k < rayleigh.length; k++) putFace(drags, face, k, rayleigh[k] / thicknessPerMetre(options));
    });
  },

  shader({ options }) {
    const wall = seaFloor(options);
    const constants = {
      CHANNEL_DRAG: options.CHANNEL_DRAG,
      BODY_FORCE: options.DRAG_AS_BODY_FORCE,
      SHEAR_MIXING: options.USE_JACKSON_PARAM,
      CORRECT_BOUNDS: options.CORRECT_BBL_BOUNDS,
      DRAG_COEFFICIENT: options.CDRAG,
      LEAST_VISCOSITY: options.KV_BBL_MIN,
      GREATEST_HEIGHT: options.RAD_EARTH,
    };
    return withColumns<Input>(options, {
      module: { source, imports: [boundaryLayerShader(options, wall), channelDragShader(options)], constants },
      staged: wall.usesEos ? {} : stagedTargets(options),
    });
  },
};
