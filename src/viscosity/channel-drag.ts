// Channel drag: each layer rubs on the share of a sloping bottom that it touches.

import source from "../../shaders/viscosity/channel-drag.wgsl";
import widthSource from "../../shaders/viscosity/open-width.wgsl";
import { faceHeight, faceMean } from "../columns/columns.js";
import { crossFaces, type Face, faceBeside, fromInside } from "../columns/faces.js";
import { negligibleThickness } from "../grid/ocean-options.js";
import type { ShaderModule } from "../kernel/shader.js";
import { cornerStep, isJunction } from "./boundary-corners.js";
import { type FaceFlow, heightPerThicknessAt, layerSpeed } from "./face-flow.js";
import { type BottomShape, bottomShape, LEAST_CURVATURE, openWidth } from "./open-width.js";
import { type BottomLayerOptions, USUAL_SMAGORINSKY } from "./options.js";

export interface Channel {
  /** Of the sea floor, at cell centres [m]. */
  readonly depth: Float64Array;
  /** Of this face [m]. */
  readonly width: number;
  readonly options: BottomLayerOptions;
}

/** Lateral friction in a layer is this times its thickness [1]. */
function lateralFriction({ SMAG_CONST_CHANNEL }: BottomLayerOptions): number {
  return 12 * (SMAG_CONST_CHANNEL < 0 ? USUAL_SMAGORINSKY : SMAG_CONST_CHANNEL);
}

/** [m]; zero if the face is closed. */
function faceDepth({ columns }: FaceFlow, { depth }: Channel, face: Face): number {
  if (!face.open) return 0;
  const step = cornerStep(columns, face);
  const standIn = step === 0 ? face : fromInside(faceBeside(columns, face, step));
  return faceMean(columns, depth, standIn.open ? standIn : face);
}

/** The bottom along a face, from its depth and those of the two that continue it. */
function shapeAt(flow: FaceFlow, channel: Channel): BottomShape {
  const { columns, face } = flow;
  const across = columns.segments && channel.options.OBC_PROJECTION_BUG && crossFaces(columns, face);
  const own = faceDepth(flow, channel, face);
  // An open boundary ends the face as a wall does, except where MOM6 has left the mask open between two segments.
  const beyond = (end: 0 | 1): number =>
    across && isJunction(across[end], across[end + 2])
      ? own
      : faceDepth(flow, channel, fromInside(faceBeside(columns, face, 2 * end - 1)));
  return bottomShape(own, beyond(1), beyond(0), channel.options.BBL_THICK_MIN);
}

/**
 * Adds each layer's drag to `rayleigh` [m s-1 or kg m-2 s-1]. What lies within the boundary layer is left to its
 * viscosity instead.
 *
 * @param layerHeight Of the boundary layer [m]
 * @returns The share of the bottom's drag that is left to the viscosity [1], which is missing if an input is
 */
export function addChannelDrag(flow: FaceFlow, channel: Channel, layerHeight: number, rayleigh: Float64Array): number {
  const { columns, face } = flow;
  const { options } = channel;
  const shape = shapeAt(flow, channel);
  if (!Number.isFinite(shape.slope + channel.width)) return NaN;
  const cap = options.CHANNEL_DRAG_MAX_BBL_THICK;
  const viscousVolume = cap < 0 ? layerHeight : Math.min(layerHeight, cap);
  let viscousShare = 0;
  for (let k = columns.grid.nz - 1, volumeBelow = 0, widthBelow = 0; k >= 0 && widthBelow < 1; k--) {
    const height = faceHeight(columns, face, k);
    if (height === 0) continue;
    const volume = volumeBelow + height;
    const speed = layerSpeed(flow, k);
    if (!Number.isFinite(volume + speed)) return NaN;
    const width = openWidth(shape, volume);
    if (width > widthBelow) {
      const viscous = volumeBelow < viscousVolume ? (1 - volumeBelow / viscousVolume) ** 2 : 0;
      viscousShare += viscous * (width - widthBelow);
      const drag = (1 - viscous) * (width - widthBelow) * slopeDrag(flow, channel, k, widthBelow, width);
      if (drag > 0) rayleigh[k] += drag * speed;
    }
    volumeBelow = volume;
    widthBelow = width;
  }
  return viscousShare;
}

/**
 * The drag coefficient of layer k on the slope, in thickness a metre [1 or kg m-3]. It is reduced where lateral
 * friction is too weak to carry the slope's drag across the layer.
 */
function slopeDrag(flow: FaceFlow, channel: Channel, k: number, widthBelow: number, width: number): number {
  const { columns, face } = flow;
  const { options } = channel;
  const drag = options.CDRAG / heightPerThicknessAt(flow, k);
  const onSlope = 1 - widthBelow / width;
  const lateral =
    lateralFriction(options) * (faceMean(columns, columns.thickness, face, k) + negligibleThickness(options));
  const resistance = lateral + drag * onSlope * (1 - onSlope) * (1 - 1.5 * onSlope) * width * width * channel.width;
  return resistance > 0 ? (drag * lateral) / resistance : 0;
}

export function channelDragShader(options: BottomLayerOptions): ShaderModule {
  return {
    source,
    imports: [widthSource],
    constants: {
      LEAST_CURVATURE,
      OPEN_JUNCTIONS: options.OBC_PROJECTION_BUG,
      LATERAL_FRICTION: lateralFriction(options),
      GREATEST_VISCOUS_VOLUME: options.CHANNEL_DRAG_MAX_BBL_THICK,
    },
  };
}
