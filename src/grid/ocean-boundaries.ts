// Open boundaries: MOM6's segment strings, and the faces that they name.

import { InputError } from "../errors.js";
import type { InputSpec } from "../kernel/kernel.js";
import { numberedName, type OptionSpecs } from "../kernel/options.js";
import { fieldLength, type Grid, uIndex, vIndex } from "./grid.js";

export interface OpenBoundaryOptions {
  OBC_NUMBER_OF_SEGMENTS: number;
  /** Stands in the table for the numbered options, and is never set itself. */
  OBC_SEGMENT?: string;
  [numbered: `OBC_SEGMENT_${string}`]: string;
}

/** A place along an axis, in faces from its start, or from its end if `fromEnd`. */
interface Place {
  readonly fromEnd: boolean;
  readonly offset: number;
}

/** A straight run of u faces or of v faces, between two corners. Walking along it, the ocean is on the left. */
interface Segment {
  readonly position: "u" | "v";
  readonly line: Place;
  readonly start: Place;
  readonly end: Place;
}

const PLACE = String.raw`(N|N?[+-]\d+|\d+)`;
const SEGMENT = new RegExp(`^([IJ])=${PLACE},([IJ])=${PLACE}:${PLACE}(?:,|$)`);
const SEGMENT_FORM = 'it must start like "I=N,J=0:N" or "J=0,I=0:N-5".';

/** The words after the places choose how the model steps the boundary, which changes nothing here. */
function parseSegment(text: string): Segment | undefined {
  const [, fixed, line, running, start, end] = SEGMENT.exec(text.replace(/\s/g, "")) ?? [];
  if (fixed === running) return undefined;
  const place = (word: string): Place => ({ fromEnd: word.startsWith("N"), offset: Number(word.replace("N", "")) });
  return { position: fixed === "I" ? "u" : "v", line: place(line), start: place(start), end: place(end) };
}

export const openBoundaryOptions: OptionSpecs<OpenBoundaryOptions> = {
  OBC_NUMBER_OF_SEGMENTS: {
    type: "int",
    default: 0,
    range: [0, 999],
    description: "The number of straight pieces of open boundary.",
  },
  OBC_SEGMENT: {
    type: "string",
    default: "",
    description: 'Where a piece of open boundary lies, with the ocean on its left: "I=N,J=0:N" is the east edge.',
    count: (options) => options.OBC_NUMBER_OF_SEGMENTS,
    required: () => true,
    refuse: (text = "") => (parseSegment(text) ? undefined : SEGMENT_FORM),
  },
};

export function hasOpenBoundaries(options: OpenBoundaryOptions): boolean {
  return options.OBC_NUMBER_OF_SEGMENTS > 0;
}

/** Marks the faces of segment `n` in the field that it belongs to. */
function markSegment(
  segment: Segment,
  n: number,
  grid: Grid,
  outward: Float32Array,
  refuse: (reason: string) => never,
): void {
  const isU = segment.position === "u";
  const [across, along] = isU ? [grid.nx, grid.ny] : [grid.ny, grid.nx];
  const [joinedAcross, joinedAlong] = isU ? [grid.periodicX, grid.periodicY] : [grid.periodicY, grid.periodicX];
  const index = ({ fromEnd, offset }: Place, count: number): number => (fromEnd ? count : 0) + offset;
  const [line, start, end] = [index(segment.line, across), index(segment.start, along), index(segment.end, along)];
  const [first, last] = [Math.min(start, end), Math.max(start, end)];
  // A segment may run on past a corner of the grid, or round a joined edge.
  const overrun = joinedAlong ? along : 1;
  if (line < 0 || line > across || first < -overrun || last > along + overrun) {
    refuse(`lies outside the grid of ${grid.nx} by ${grid.ny} cells.`);
  }
  if (first === last) refuse("has no length.");
  const sign = end > start === isU ? 1 : -1;
  if (joinedAcross && (line === 0 || line === across)) {
    refuse(`lies on an edge that is joined to the opposite one. Set REENTRANT_${isU ? "X" : "Y"} to False.`);
  }
  if (line === (sign > 0 ? 0 : across)) refuse("has the ocean outside the grid. Swap the ends of its range.");
  for (let at = Math.max(first, 0); at < Math.min(last, along); at++) {
    outward[isU ? uIndex(grid, line, at) : vIndex(grid, at, line)] = sign * n;
  }
}

function outwardField(position: "u" | "v", grid: Grid, options: OpenBoundaryOptions): Float32Array {
  const outward = new Float32Array(fieldLength(grid, { position }));
  for (let n = 1; n <= options.OBC_NUMBER_OF_SEGMENTS; n++) {
    const name = numberedName("OBC_SEGMENT", n) as `OBC_SEGMENT_${string}`;
    const segment = parseSegment(options[name]);
    if (segment?.position !== position) continue;
    markSegment(segment, n, grid, outward, (reason) => {
      throw new InputError(`${name} = "${options[name]}" ${reason}`);
    });
  }
  return outward;
}

const outwardSpec = (position: "u" | "v", side: string): InputSpec<OpenBoundaryOptions> => ({
  position,
  component: position === "u" ? "x" : "y",
  unit: "1",
  description: `Number of the open boundary that a ${position} face is on, negative if the outside is to the ${side}, or 0 for none. It is made from the segments unless given`,
  optional: true,
  used: hasOpenBoundaries,
  derive: (grid, options) => outwardField(position, grid, options),
});

/** The segments as fields, which is how they reach a kernel that sees only a tile. */
export const openBoundaryFields = {
  obc_u: outwardSpec("u", "west"),
  obc_v: outwardSpec("v", "south"),
};
