import type { Layer, Renderer } from "../render/renderer.js";
import type { Settings } from "../settings.js";
import { find } from "../ui/dom.js";
import { Camera, type Viewpoint } from "./camera.js";

/** A longer frame does not move the particles further [s]. */
const LONGEST_FRAME = 0.1;
const DRAWN_FROM = ["projection", "lon", "lat", "zoom", "motion"] as const;

/** Keeps the canvas up to date, and draws only when something has changed or particles move. */
export class Stage {
  private readonly element = find("#earth");
  private readonly stillness = matchMedia("(prefers-reduced-motion: reduce)");
  private renderer?: Renderer;
  private layer?: Layer;
  private stale = false;
  private drawing = false;
  private waiting: (() => void)[] = [];
  private readonly inFlight = new Set<Promise<void>>();
  private lastFrame?: number;

  constructor(
    private view: Settings,
    private readonly onProblem: (problem: unknown) => void,
  ) {
    new ResizeObserver(() => void this.redraw()).observe(this.element);
    this.stillness.onchange = () => this.redraw();
  }

  get camera(): Camera {
    const view: Viewpoint = this.renderer?.webgpu === false ? { ...this.view, projection: "map" } : this.view;
    return new Camera(view, this.element.clientWidth, this.element.clientHeight);
  }

  use(renderer: Renderer): void {
    this.renderer = renderer;
    this.layer = undefined;
    this.element.replaceChildren(renderer.canvas);
  }

  look(view: Settings): void {
    if (DRAWN_FROM.some((name) => view[name] !== this.view[name])) void this.redraw();
    this.view = view;
    this.placeMarker();
  }

  /** Resolves once the layer is on the screen. */
  async show(layer: Layer): Promise<void> {
    await this.renderer?.show(layer);
    this.layer = layer;
    await this.redraw();
  }

  /** Resolves when a frame that began after the call is done. */
  private redraw(): Promise<void> {
    this.stale = true;
    const done = new Promise<void>((resolve) => this.waiting.push(resolve));
    if (!this.drawing) void this.drawWhileNeeded();
    return done;
  }

  /** Only a few frames are ever unfinished, so a slow adapter never falls behind. */
  private async drawWhileNeeded(): Promise<void> {
    this.drawing = true;
    while (this.stale) {
      if (this.inFlight.size >= (this.renderer?.framesInFlight ?? 1)) await Promise.race(this.inFlight);
      const now = await new Promise(requestAnimationFrame);
      const { renderer, layer, lastFrame } = this;
      const waiting = this.waiting.splice(0);
      const allowed = this.view.motion && !this.stillness.matches;
      const moving = allowed && layer?.flow === "particles" && renderer?.webgpu === true;
      this.stale = moving;
      this.lastFrame = moving ? now : undefined;
      const seconds = moving && lastFrame ? Math.min(LONGEST_FRAME, (now - lastFrame) / 1000) : undefined;
      this.placeMarker();
      const frame = Promise.resolve(renderer?.draw(this.camera, seconds))
        .catch(this.onProblem)
        .then(() => {
          this.inFlight.delete(frame);
          for (const resolve of waiting) resolve();
        });
      this.inFlight.add(frame);
    }
    this.drawing = false;
  }

  private placeMarker(): void {
    const marker = find("#marker");
    const pixel = this.view.point && this.camera.pixelOf(this.view.point);
    marker.hidden = !pixel;
    if (pixel)
      marker.style.translate = `${pixel[0] + this.element.offsetLeft}px ${pixel[1] + this.element.offsetTop}px`;
  }
}
