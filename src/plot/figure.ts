import { type CellRaster, type MapWindow, nearestTurn } from "./cells.js";
import { type ColourScale, colourTable } from "./colour.js";
import { type LandLevel, landAt } from "./land.js";
import { type Bitmap, paintMap, type Rgb } from "./paint.js";
import { drawLines, drawText, type Point } from "./pen.js";
import { extent, multiples, roundStep, scaleTicks, type Tick } from "./scale.js";

export interface Figure {
  readonly values: ArrayLike<number>;
  readonly raster: CellRaster;
  readonly scale: ColourScale;
  /** Whether the raster is in degrees of longitude and latitude. */
  readonly geographic: boolean;
  readonly land?: readonly LandLevel[];
  readonly title: string;
  readonly subtitle: string;
  /** The unit and the sign convention, under the colour bar. */
  readonly legend: string;
  /** The values of a field of flags, which then are the ticks of the colour bar. */
  readonly codes?: readonly number[];
  /** Of the whole picture [pixels]. Its height follows from the shape of the map. */
  readonly width: number;
}

interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const INK: Rgb = [28, 36, 48];
const FAINT_INK: Rgb = [88, 98, 112];
const MAP_COLOURS = { missing: [208, 211, 216], land: [166, 160, 150], coast: [62, 64, 68] } as const;
/** The layout is in units of this share of the picture's width. */
const UNIT = 1 / 1600;

/** A finished picture: title, map, axes and colour bar. */
export function drawFigure(figure: Figure): Bitmap {
  const { width, geographic } = figure;
  const unit = width * UNIT;
  const window = mapWindow(figure);
  const box = mapBox(window, geographic, unit);
  const height = Math.round(box.top + box.height + 176 * unit);
  const page = { width, height, data: new Uint8ClampedArray(4 * width * height).fill(255) };
  const heading = { anchor: 0.5, maxWidth: 1520 * unit };
  drawText(page, figure.title, [width / 2, 52 * unit], { ...heading, size: 23 * unit, colour: INK });
  drawText(page, figure.subtitle, [width / 2, 86 * unit], { ...heading, size: 14 * unit, colour: FAINT_INK });

  const map = { width: box.width, height: box.height, data: new Uint8ClampedArray(4 * box.width * box.height) };
  paintMap(map, { ...figure, window, colours: MAP_COLOURS, overLand: belongsOnLand(figure) });
  for (let row = 0; row < box.height; row++) {
    const pixels = map.data.subarray(4 * row * box.width, 4 * (row + 1) * box.width);
    page.data.set(pixels, 4 * ((box.top + row) * width + box.left));
  }
  drawAxes(page, box, window, geographic);
  drawColourBar(page, wholePixels(400 * unit, box.top + box.height + 66 * unit, 800 * unit, 22 * unit), figure);
  return page;
}

function wholePixels(...sides: [left: number, top: number, width: number, height: number]): Box {
  const [left, top, width, height] = sides.map(Math.round);
  return { left, top, width, height };
}

/** A global map is cut at 20 E, through Africa, which leaves the three oceans whole. */
function mapWindow({ raster, geographic }: Figure): MapWindow {
  const { west, east, south, north } = raster;
  if (!geographic) return { west, east, south, north };
  const rows = { south: Math.max(south, -90), north: Math.min(north, 90) };
  return east - west > 359.999 ? { west: 20, east: 380, ...rows } : { west, east, ...rows };
}

/** A regional map keeps shapes true at its middle latitude. None is so thin that it cannot be read. */
function mapBox({ west, east, south, north }: MapWindow, geographic: boolean, unit: number): Box {
  const narrowing = geographic && east - west < 180 ? Math.cos(((south + north) / 2) * (Math.PI / 180)) : 1;
  const aspect = Math.min(8, Math.max(0.4, (narrowing * (east - west)) / (north - south)));
  const width = Math.min(1420, 1000 * aspect) * unit;
  return wholePixels(812 * unit - width / 2, 112 * unit, width, width / aspect);
}

/** Whether the field covers most of the land, or lies mostly on it. An ocean field only overlaps the coast. */
function belongsOnLand({ values, raster, land }: Figure): boolean {
  if (!land) return false;
  const { west, east, south, north, width, height, cells } = raster;
  let [landArea, fieldArea, shared] = [0, 0, 0];
  for (let pixel = 0; pixel < cells.length; pixel++) {
    if (cells[pixel] < 0) continue;
    const longitude = west + (((pixel % width) + 0.5) / width) * (east - west);
    const onLand = landAt(land[0], longitude, north - ((Math.floor(pixel / width) + 0.5) / height) * (north - south));
    const inField = Number(Number.isFinite(values[cells[pixel]]));
    landArea += onLand;
    fieldArea += inField;
    shared += onLand * inField;
  }
  return shared > 0.85 * landArea || shared > 0.5 * fieldArea;
}

function drawAxes(page: Bitmap, box: Box, { west, east, south, north }: MapWindow, geographic: boolean): void {
  const unit = page.width * UNIT;
  const [columns, rows] = [box.width / (150 * unit), Math.max(2, box.height / (100 * unit))];
  drawFrame(page, box, geographic ? degreeTicks(west, east, columns, "WE") : scaleTicks(west, east, columns), [
    west,
    east,
  ]);
  for (const { value, label } of geographic ? degreeTicks(south, north, rows, "SN") : scaleTicks(south, north, rows)) {
    const y = box.top + ((north - value) / (north - south)) * box.height;
    drawMark(page, [box.left, y], [box.left - 7 * unit, y]);
    const style = { size: 13 * unit, colour: FAINT_INK, anchor: 1, maxWidth: box.left - 20 * unit };
    drawText(page, label, [box.left - 14 * unit, y + 6.5 * unit], style);
  }
}

function degreeTicks(low: number, high: number, count: number, sides: string): Tick[] {
  const rough = (high - low) / count;
  const step = rough > 10 ? ([15, 20, 30, 60].find((each) => each >= rough) ?? 90) : roundStep(rough);
  return multiples(low, high, step).map((value) => {
    const angle = Number(nearestTurn(value, 0).toFixed(8));
    return { value, label: `${Math.abs(angle)}°${angle % 180 === 0 ? "" : sides[angle < 0 ? 0 : 1]}` };
  });
}

function drawMark(page: Bitmap, ...points: Point[]): void {
  drawLines(page, [points], Math.max(1, page.width * UNIT), FAINT_INK);
}

/** An outline, with labelled ticks along its lower side. */
function drawFrame(page: Bitmap, box: Box, ticks: readonly Tick[], [low, high]: readonly [number, number]): void {
  const unit = page.width * UNIT;
  const [left, top, right, bottom] = [
    box.left - 0.5,
    box.top - 0.5,
    box.left + box.width + 0.5,
    box.top + box.height + 0.5,
  ];
  drawMark(page, [left, top], [right, top], [right, bottom], [left, bottom], [left, top]);
  for (const { value, label } of ticks) {
    const x = left + Math.round(((value - low) / (high - low)) * (right - left));
    drawMark(page, [x, bottom], [x, bottom + 7 * unit]);
    drawText(page, label, [x, bottom + 29 * unit], { size: 13 * unit, colour: FAINT_INK, anchor: 0.5 });
  }
}

/** An end is pointed if some values lie beyond it. */
function drawColourBar(page: Bitmap, box: Box, { values, scale, legend, codes }: Figure): void {
  const unit = page.width * UNIT;
  const table = colourTable(scale.map);
  const [least, greatest] = extent(values);
  const [first, last] = [least < scale.low ? -box.height : 0, box.width + (greatest > scale.high ? box.height : 0)];
  for (let column = first; column < last; column++) {
    const entry = 4 * Math.round(255 * Math.min(1, Math.max(0, (column + 0.5) / box.width)));
    const inset = Math.max(0, -column, column + 1 - box.width) / 2 + 0.5;
    const x = box.left + column + 0.5;
    const line: Point[] = [
      [x, box.top + inset],
      [x, box.top + box.height - inset],
    ];
    drawLines(page, [line], 1, [table[entry], table[entry + 1], table[entry + 2]]);
  }
  const shown = codes?.filter((code) => code >= scale.low && code <= scale.high);
  const ticks = shown?.map((value) => ({ value, label: String(value) })) ?? scaleTicks(scale.low, scale.high, 9);
  drawFrame(page, box, ticks, [scale.low, scale.high]);
  const style = { size: 15 * unit, colour: INK, anchor: 0.5, maxWidth: 1520 * unit };
  drawText(page, legend, [page.width / 2, box.top + box.height + 64 * unit], style);
}
