import type { CellRaster, ColourScale } from "halocline";
import type { Quantity } from "../physics/quantity.js";
import { type Camera, type Place, RADIANS } from "../view/camera.js";

/** One horizontal slice of a quantity, with how to draw it. */
export interface Layer {
  readonly quantity: Quantity;
  readonly level: number;
  readonly raster: CellRaster;
  readonly scale: ColourScale;
  /** How its direction is shown. A vector as long as the scale's top gets a full arrow or a full speed. */
  readonly flow?: "arrows" | "particles";
}

export interface Renderer {
  readonly canvas: HTMLCanvasElement;
  /** Whether it can draw a globe and moving particles. */
  readonly webgpu: boolean;
  /** How many frames may be begun before the first of them is done. */
  readonly framesInFlight: number;
  /** Takes what it needs of a layer, whose fields may then be destroyed. */
  show(layer: Layer): Promise<void>;
  /** Resolves when the frame is done. Particles advance by `seconds`, and with none they are laid out afresh. */
  draw(camera: Camera, seconds?: number): Promise<void>;
}

/** In sRGB, from 0 to 255. */
export const COLOURS = {
  space: [7, 11, 18],
  missing: [19, 27, 39],
  land: [52, 59, 70],
  coast: [136, 148, 164],
} as const;

/** The length of a full arrow [CSS pixels]. */
export const ARROW_LENGTH = 24;

/** Places for arrows: about an arrow apart on the screen, and fixed to the Earth as it turns. */
export function arrowSites(camera: Camera): Place[] {
  const step = 2 ** (Math.round(2 * Math.log2(ARROW_LENGTH / camera.radius / RADIANS)) / 2);
  const sites = new Map<number, Place>();
  for (let y = 0; y < camera.height; y += ARROW_LENGTH / 3) {
    for (let x = 0; x < camera.width; x += ARROW_LENGTH / 3) {
      const place = camera.placeAt([x, y]);
      if (!place) continue;
      const row = Math.round(place[1] / step);
      const columns = Math.round((360 / step) * (camera.flat ? 1 : Math.cos(row * step * RADIANS)));
      if (columns < 1) continue;
      const column = Math.round((place[0] / 360 + 1) * columns) % columns;
      sites.set(row * 1e6 + column, [(360 * column) / columns, row * step]);
    }
  }
  return [...sites.values()];
}

/** The index of the cell at a place, or -1. */
export function cellAt({ west, east, south, north, width, height, cells }: CellRaster, [lon, lat]: Place): number {
  const column = Math.floor((((((lon - west) % 360) + 360) % 360) / (east - west)) * width);
  const row = Math.floor(((north - lat) / (north - south)) * height);
  return column < width && row >= 0 && row < height ? cells[row * width + column] : -1;
}
