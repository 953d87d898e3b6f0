import { basename } from "node:path";
import { InputError } from "../../errors.js";
import { openDataset } from "../../formats/open.js";
import { writeOutputFile } from "../../formats/output/file.js";
import { locateCells } from "../../plot/cells.js";
import { type ColourMap, type ColourScale, colourMapNames } from "../../plot/colour.js";
import { drawFigure } from "../../plot/figure.js";
import { flagCodes, legendOf, titleOf } from "../../plot/labels.js";
import { loadLand } from "../../plot/land.js";
import { encodePng } from "../../plot/png.js";
import { fitScale } from "../../plot/scale.js";
import { mapNames, readSlice, type Slice, type SliceChoice } from "../../plot/slice.js";
import { didYouMean } from "../../suggest.js";
import type { Arguments, Command } from "../command.js";

const DEFAULT_WIDTH = 1600;

export const command: Command = {
  usage: "FILE VARIABLE -o MAP.png",
  description: "Draws one time and level of a variable as a map, with land, a colour bar and units.",
  flags: {
    output: { short: "o", value: "MAP.png", description: "The picture to write" },
    time: { value: "N", description: "The time step, counted from 0 (default 0)" },
    level: { value: "N", description: "The level, counted from 0 (default 0)" },
    index: { value: "DIMENSION=N", repeatable: true, description: "The index along any other dimension (default 0)" },
    range: { value: "LOW:HIGH", description: "The ends of the colour bar (default: around the middle 99 % of values)" },
    colormap: {
      value: "NAME",
      description: `${colourMapNames().join(", ")} (default: blue-red if signed, or viridis)`,
    },
    title: { value: "TEXT", description: "The title (default: the variable's long name)" },
    width: { value: "PIXELS", description: `From 400 to 4000 (default ${DEFAULT_WIDTH})` },
    cells: { description: "Draw each cell in one colour, with no interpolation" },
    "no-land": { description: "Draw no land or coasts, as for an idealised basin" },
  },
  async run(args, context) {
    const [path, name, extra] = args.positionals;
    if (path === undefined || extra !== undefined) {
      throw new InputError('plot takes one file and one variable: "halocline plot FILE VARIABLE -o MAP.png".');
    }
    const output = args.required("output");
    if (!/\.png$/i.test(output)) throw new InputError(`${output} does not end in .png, the only format of plot.`);
    const width = wholeNumber("--width", args.value("width")) ?? DEFAULT_WIDTH;
    if (width < 400 || width > 4000) throw new InputError(`--width ${width} is outside its range, 400 to 4000.`);
    const asked = { ...askedRange(args.value("range")), ...askedMap(args.value("colormap")) };

    const { variable, grid, values, labels } = await load(path, name, sliceChoice(args));
    if (!Float64Array.from(values).some(Number.isFinite)) context.warn(`${path}: every value of ${name} is missing.`);
    const title = args.value("title") ?? titleOf(variable);
    const codes = flagCodes(variable);
    const picture = drawFigure({
      values,
      raster: locateCells(grid, args.has("cells") || codes !== undefined),
      scale: { ...fitScale(codes ?? values), ...asked },
      geographic: grid.geographic,
      land: grid.geographic && !args.has("no-land") ? await loadLand() : undefined,
      title,
      subtitle: [`${name} in ${basename(path)}`, ...labels].join("  ·  "),
      legend: legendOf(variable),
      codes,
      width,
    });
    await writeOutputFile(output, encodePng(picture, title), { inputs: [path] });
  },
};

async function load(path: string, name: string | undefined, choice: SliceChoice): Promise<Slice> {
  const dataset = await openDataset(path);
  try {
    if (name === undefined) throw new InputError(`Name a variable after ${path}. It has: ${mapNames(dataset)}.`);
    return await readSlice(dataset, name, choice);
  } finally {
    await dataset.close();
  }
}

function sliceChoice(args: Arguments): SliceChoice {
  const indices = args.values("index").map((text): [string, number] => {
    const [, dimension, index] = /^(.+)=(\d+)$/.exec(text) ?? [];
    if (dimension === undefined) throw new InputError(`--index ${text} is not of the form DIMENSION=N, as in band=2.`);
    return [dimension, Number(index)];
  });
  const [time, level] = ["time", "level"].map((flag) => wholeNumber(`--${flag}`, args.value(flag)));
  return { time, level, indices: new Map(indices) };
}

function wholeNumber(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text)) throw new InputError(`${flag} ${text} is not a whole number from 0 up.`);
  return Number(text);
}

/** A range that is even about zero asks for the diverging map, and any other for the sequential one. */
function askedRange(text: string | undefined): Partial<ColourScale> {
  if (text === undefined) return {};
  const [low, high, extra] = text.split(":").map((end) => (end.trim() === "" ? NaN : Number(end)));
  if (extra !== undefined || !Number.isFinite(high - low) || high - low <= 1e-12 * Math.abs(high)) {
    throw new InputError(`--range ${text} is not two rising numbers, as in -50:250.`);
  }
  return { low, high, map: low === -high ? "blue-red" : "viridis" };
}

function askedMap(name: string | undefined): Partial<ColourScale> {
  if (name === undefined) return {};
  const names = colourMapNames();
  if (names.includes(name as ColourMap)) return { map: name as ColourMap };
  throw new InputError(`--colormap ${name} is not one of ${names.join(", ")}.${didYouMean(name, names)}`);
}
