import type { ByteSource } from "../dataset/source.js";
import type { Unsupported } from "./faults.js";
import type { BitReader, Octets } from "./octets.js";

/** A stretch of a file [bytes]. */
export interface Extent {
  readonly offset: number;
  readonly length: number;
}

/** Gives the start of what lies at an extent: all that a header's parser needs of a section. */
export type Peek = (extent: Extent) => Promise<Octets>;

export type Statistic = "point" | "mean" | "sum" | "maximum" | "minimum" | "other";

/** Kinds of level, from GRIB 2's code table 4.5. Those of GRIB 1 are translated. */
export const LEVELS = { surface: 1, isobaric: 100, meanSea: 101, altitude: 102, height: 103, depth: 160 } as const;

export interface Level {
  readonly type: number;
  /** In SI units. */
  readonly value: number;
  /** The other side of a layer. */
  readonly end?: number;
}

/** What a message's values are, and when they hold. */
export interface Product {
  /** The parameter, spelled as in parameters.ts. */
  readonly code: string;
  readonly level: Level;
  /** The start of the forecast, or the time of the analysis [s since 1970]. */
  readonly reference: number;
  /** The period of the statistic. Its end is the valid time [s since 1970]. */
  readonly start: number;
  readonly end: number;
  readonly statistic: Statistic;
  /** Of an ensemble, and else 0. */
  readonly member: number;
}

/** Where the points are. Positions are in degrees, and are worked out when they are asked for. */
export interface Mesh {
  /** The same for equal meshes. */
  readonly key: string;
  /** Rows and columns, or the number of points if rows differ in length. */
  readonly shape: readonly number[];
  /** Whether there is one latitude for each row and one longitude for each column, and not a pair for each point. */
  readonly hasAxes: boolean;
  latitudes(): Float64Array;
  longitudes(): Float64Array;
  /** At each point, the angle clockwise from north to the y axis [rad]. Absent where the two agree. */
  readonly turning?: () => Float64Array;
}

export interface Placing {
  readonly mesh: Mesh;
  /** The order of the values, by flag table 3.4. */
  readonly scanning: number;
  /** Whether a vector's components follow the mesh's axes, and not east and north. */
  readonly alongMesh: boolean;
}

/** A value is (reference + integer * 2^binaryScale) / 10^decimalScale. */
export interface Packing {
  readonly reference: number;
  readonly binaryScale: number;
  readonly decimalScale: number;
  /** How many values are packed, where the message says. */
  readonly count?: number;
  /** Fills the array with the integers, or NaN for a missing one. Absent if every value is the reference. */
  readonly unpack?: (bits: BitReader, integers: Float64Array) => void;
}

/** One field of a file, with all but its values. A message of GRIB 2 may hold several. */
export interface Message extends Product, Placing {
  readonly source: ByteSource;
  /** Where the message starts [bytes]. */
  readonly offset: number;
  readonly edition: 1 | 2;
  readonly packing: Packing | Unsupported;
  readonly bitmap?: Extent;
  readonly data: Extent;
}

/** What the parser of an edition makes of a message. */
export interface Parsed {
  /** [bytes] */
  readonly length: number;
  readonly fields: readonly (Omit<Message, "source" | "offset"> | Unsupported)[];
}
