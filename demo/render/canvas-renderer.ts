import { type LandLevel, paintMap } from "halocline";
import { readQuantity, type ValueAt } from "../physics/quantity.js";
import { type Camera, RADIANS } from "../view/camera.js";
import { ARROW_LENGTH, arrowSites, COLOURS, cellAt, type Layer, type Renderer } from "./renderer.js";

/** The most pixels painted while the map is being moved, which keeps dragging quick. */
const DRAFT_PIXELS = 90_000;
/** Frames closer together than this are drafts [ms]. */
const SETTLE_TIME = 200;

/** Draws the flat map on a 2-D canvas, with the painter of `halocline plot`. Every flow is shown by arrows. */
export class CanvasRenderer implements Renderer {
  readonly canvas = document.createElement("canvas");
  readonly webgpu = false;
  readonly framesInFlight = 1;
  private readonly context = this.canvas.getContext("2d") as CanvasRenderingContext2D;
  private shown?: { layer: Layer; valueAt: ValueAt; values: Float32Array };
  private lastFrame = { time: -Infinity, view: "" };
  private finishing?: ReturnType<typeof setTimeout>;

  constructor(private readonly land: readonly LandLevel[]) {}

  async show(layer: Layer): Promise<void> {
    const valueAt = await readQuantity(layer.quantity);
    const values = new Float32Array(layer.quantity.cells).map((_, cell) => valueAt(cell, layer.level).value);
    this.shown = { layer, valueAt, values };
  }

  async draw(camera: Camera): Promise<void> {
    clearTimeout(this.finishing);
    const view = String([camera.centre, camera.radius]);
    const moving = view !== this.lastFrame.view && performance.now() - this.lastFrame.time < SETTLE_TIME;
    this.paint(camera, moving ? Math.min(1, Math.sqrt(DRAFT_PIXELS / (camera.width * camera.height))) : 1);
    if (moving) this.finishing = setTimeout(() => this.paint(camera, 1), SETTLE_TIME);
    this.lastFrame = { time: performance.now(), view };
  }

  private paint(camera: Camera, detail: number): void {
    if (!this.shown) return;
    const { canvas, context, land } = this;
    const { layer, values } = this.shown;
    const [width, height] = [camera.width, camera.height].map((side) => Math.max(2, Math.round(side * detail)));
    Object.assign(canvas, { width, height });
    const perDegree = camera.radius * RADIANS * detail;
    const [lon, lat] = camera.centre;
    const rows = Math.max(2, Math.min(height, Math.round(180 * perDegree)));
    const [across, up] = [width / 2 / perDegree, rows / 2 / perDegree];
    const window = { west: lon - across, east: lon + across, south: lat - up, north: lat + up };
    const image = context.createImageData(width, rows);
    paintMap(image, { ...layer, values, window, land, colours: COLOURS });
    context.putImageData(image, 0, (height - rows) / 2);
    context.scale(detail, detail);
    if (layer.flow) this.drawArrows(camera, layer, this.shown.valueAt);
  }

  private drawArrows(camera: Camera, { raster, scale, level }: Layer, valueAt: ValueAt): void {
    const { context } = this;
    for (const site of arrowSites(camera)) {
      const [cell, pixel] = [cellAt(raster, site), camera.pixelOf(site)];
      if (cell < 0 || !pixel) continue;
      const { east, north } = valueAt(cell, level);
      const strength = Math.hypot(east, north) / scale.high;
      if (!(strength > 0)) continue;
      const reach = (ARROW_LENGTH / 2) * Math.sqrt(Math.min(1, strength));
      const barb = Math.min(0.6 * reach, 4.5);
      context.save();
      context.translate(...pixel);
      context.rotate(-Math.atan2(north * Math.cos(site[1] * RADIANS), east));
      context.strokeStyle = strength < 0.7 ? "#fffe" : "#000e";
      context.stroke(new Path2D(`M${-reach} 0H${reach}m${-barb} ${0.6 * barb}L${reach} 0l${-barb} ${-0.6 * barb}`));
      context.restore();
    }
  }
}
