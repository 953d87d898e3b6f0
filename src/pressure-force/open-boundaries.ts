import type { FloatArray, Grid } from "../grid/grid.js";
import { hasOpenBoundaries, type OpenBoundaryOptions, openBoundaryOptions } from "../grid/ocean-boundaries.js";
import type { StagedField } from "../kernel/kernel.js";
import { numberedName, type OptionSpecs } from "../kernel/options.js";

/** A boundary on the grid's edge changes nothing here, so a segment may be left unset, as in a template. */
export const boundaryOptions: OptionSpecs<OpenBoundaryOptions> = {
  ...openBoundaryOptions,
  OBC_SEGMENT: {
    ...openBoundaryOptions.OBC_SEGMENT,
    required: undefined,
    refuse: (text, options) => (text ? openBoundaryOptions.OBC_SEGMENT.refuse?.(text, options) : undefined),
  },
};

export function unsetSegmentWarnings(options: OpenBoundaryOptions): string[] {
  const names = Array.from({ length: options.OBC_NUMBER_OF_SEGMENTS }, (_, n) => numberedName("OBC_SEGMENT", n + 1));
  const unset = names.filter((name) => !options[name as `OBC_SEGMENT_${string}`]);
  if (unset.length === 0) return [];
  return [`No place is set for ${unset.join(", ")}. Each is taken to lie on the edge of the grid, or along land.`];
}

const MASK_INPUTS = ["wet", "obc_u", "obc_v"] as const;
type MaskInput = (typeof MASK_INPUTS)[number];

/**
 * The mask of the model's own ocean. MOM6 makes land of the cells just outside an open boundary, and takes the flow
 * through it from the boundary's conditions, so an open face has no force.
 */
export function insideMask<Mask extends FloatArray>(
  { nx, ny }: Grid,
  options: OpenBoundaryOptions,
  { wet, obc_u, obc_v }: Readonly<Record<MaskInput, Mask>>,
): Mask {
  if (!hasOpenBoundaries(options)) return wet;
  const mask = wet.slice() as Mask;
  for (let j = 0, at = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++, at++) {
      if (obc_u[at + j] > 0 || obc_u[at + j + 1] < 0 || obc_v[at] > 0 || obc_v[at + nx] < 0) mask[at] = 0;
    }
  }
  return mask;
}

/** The same for a shader: the WGSL for the mask of the cell `at`, and the field that it reads. */
export function stagedMask(options: OpenBoundaryOptions): {
  mask?: string;
  staged: Record<string, StagedField<MaskInput>>;
} {
  if (!hasOpenBoundaries(options)) return { staged: {} };
  const fill: StagedField<MaskInput>["fill"] = (target, inputs, grid) => target.set(insideMask(grid, options, inputs));
  return { mask: "get_inside(at)", staged: { inside: { from: MASK_INPUTS, fill } } };
}
