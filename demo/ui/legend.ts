import { colourTable, scaleTicks } from "halocline";
import type { Look } from "../fields.js";
import { find, html } from "./dom.js";

/** Draws the colour bar, with its unit and sign convention. Its ticks are in the unit shown, not the kernel's. */
export function showLegend({ scale, unit, meaning, factor }: Look): void {
  find("#meaning").replaceChildren(...(unit ? [html("b", {}, unit), " "] : []), meaning);
  const colours = new ImageData(new Uint8ClampedArray(colourTable(scale.map).buffer), 256);
  find<HTMLCanvasElement>("#legend canvas").getContext("2d")?.putImageData(colours, 0, 0);
  const [low, high] = [scale.low * factor, scale.high * factor];
  const ticks = scaleTicks(low, high, 7).map(({ value, label }) => {
    const tick = html("span", {}, label);
    tick.style.left = `${(100 * (value - low)) / (high - low)}%`;
    return tick;
  });
  find("#ticks").replaceChildren(...ticks);
}
