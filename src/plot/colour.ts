import {
  interpolateBrBG,
  interpolateCividis,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateRdBu,
  interpolateViridis,
} from "d3-scale-chromatic";

const COLOUR_MAPS: Readonly<Record<ColourMap, (share: number) => string>> = {
  viridis: interpolateViridis,
  magma: interpolateMagma,
  inferno: interpolateInferno,
  plasma: interpolatePlasma,
  cividis: interpolateCividis,
  "blue-red": (share: number): string => interpolateRdBu(1 - share),
  "brown-green": interpolateBrBG,
};

/** Five sequential maps that are perceptually uniform, and two diverging ones for signed fields. */
export type ColourMap = "viridis" | "magma" | "inferno" | "plasma" | "cividis" | "blue-red" | "brown-green";

/** How values become colours. Those beyond `low` and `high` take the colour of that end. */
export interface ColourScale {
  readonly map: ColourMap;
  readonly low: number;
  readonly high: number;
}

export function colourMapNames(): ColourMap[] {
  return Object.keys(COLOUR_MAPS) as ColourMap[];
}

/** A colour map as 256 entries of red, green, blue and alpha, in sRGB. */
export function colourTable(map: ColourMap): Uint8Array<ArrayBuffer> {
  const table = new Uint8Array(256 * 4).fill(255);
  for (let entry = 0; entry < 256; entry++) table.set(channels(COLOUR_MAPS[map](entry / 255)), entry * 4);
  return table;
}

/** Reads "#rrggbb" or "rgb(r, g, b)". */
function channels(colour: string): number[] {
  if (colour.startsWith("#")) return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return colour.slice(4, -1).split(",").map(Number);
}
