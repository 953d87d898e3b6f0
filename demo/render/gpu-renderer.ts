import { colourTable, type LandLevel } from "halocline";
import type { Camera } from "../view/camera.js";
import { bindGroup, Gatherer } from "./gatherer.js";
import { createPipelines, type Pipelines, TRAIL_POINTS } from "./pipelines.js";
import { arrowSites, type Layer, type Renderer } from "./renderer.js";

const MOST_ARROWS = 32768;
const MOST_PARTICLES = 16384;
/** [CSS pixels²] */
const AREA_PER_PARTICLE = 70;
const WORKGROUP = 64;
/**
 * Firefox tells of finished work only every 100 ms, which is six frames. In software each frame is slow, and so many
 * would make the map lag behind the hand.
 */
const FRAMES_IN_FLIGHT = { hardware: 8, software: 3 };

/** Draws the globe or the flat map on the engine's own device. */
export class GpuRenderer implements Renderer {
  readonly canvas = document.createElement("canvas");
  readonly webgpu = true;
  readonly framesInFlight: number;
  private readonly context = this.canvas.getContext("webgpu") as GPUCanvasContext;
  private readonly pipelines: Pipelines;
  private readonly gatherer: Gatherer;
  private readonly scene: GPUBuffer;
  private readonly sites: GPUBuffer;
  private readonly particles: GPUBuffer;
  private readonly land: GPUTexture;
  private readonly colourMap: GPUTexture;
  private shown?: { layer: Layer; bindings: GPUBindGroup };

  constructor(
    private readonly device: GPUDevice,
    land: readonly LandLevel[],
    isSoftware: boolean,
  ) {
    this.framesInFlight = isSoftware ? FRAMES_IN_FLIGHT.software : FRAMES_IN_FLIGHT.hardware;
    const format = navigator.gpu.getPreferredCanvasFormat();
    this.context.configure({ device, format });
    this.pipelines = createPipelines(device, format);
    this.gatherer = new Gatherer(device);
    const { UNIFORM, VERTEX, STORAGE, COPY_DST } = GPUBufferUsage;
    this.scene = device.createBuffer({ size: 96, usage: UNIFORM | COPY_DST });
    this.sites = device.createBuffer({ size: 8 * MOST_ARROWS, usage: VERTEX | COPY_DST });
    this.particles = device.createBuffer({ size: 16 * (1 + TRAIL_POINTS) * MOST_PARTICLES, usage: STORAGE });
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
    this.colourMap = device.createTexture({ size: [256, 1], format: "rgba8unorm", usage });
    const size = [land[0].width, land[0].height];
    this.land = device.createTexture({ size, format: "r8unorm", mipLevelCount: land.length, usage });
    for (const [mipLevel, { width, height, cover }] of land.entries()) {
      device.queue.writeTexture({ texture: this.land, mipLevel }, cover, { bytesPerRow: width }, [width, height]);
    }
  }

  async show(layer: Layer): Promise<void> {
    const { device } = this;
    device.queue.writeTexture({ texture: this.colourMap }, colourTable(layer.scale.map), {}, [256, 1]);
    const filter = "linear";
    const resources = [
      { buffer: this.scene },
      device.createSampler({ addressModeU: "repeat", magFilter: filter, minFilter: filter, mipmapFilter: filter }),
      ...[this.gatherer.gather(layer), this.land, this.colourMap].map((texture) => texture.createView()),
    ];
    this.shown = { layer, bindings: bindGroup(device, this.pipelines.sceneLayout, resources) };
  }

  async draw(camera: Camera, seconds = -1): Promise<void> {
    if (!this.shown) return;
    const { device, pipelines } = this;
    const { layer, bindings } = this.shown;
    this.writeScene(camera, layer, seconds);
    const encoder = device.createCommandEncoder();
    const particles = layer.flow === "particles" ? this.advanceParticles(encoder, bindings, camera) : 0;
    const view = this.context.getCurrentTexture().createView();
    const pass = encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: "clear", storeOp: "store" }] });
    pass.setBindGroup(0, bindings);
    pass.setPipeline(pipelines.map);
    pass.draw(3);
    if (layer.flow === "arrows") this.drawArrows(pass, camera);
    if (particles > 0) {
      pass.setPipeline(pipelines.trails);
      pass.setBindGroup(1, bindGroup(device, pipelines.trails.getBindGroupLayout(1), [{ buffer: this.particles }], 1));
      pass.draw(2 * TRAIL_POINTS, particles);
    }
    pass.end();
    device.queue.submit([encoder.finish()]);
    await device.queue.onSubmittedWorkDone();
  }

  /** Sizes the canvas and fills `Scene` of projection.wgsl. */
  private writeScene(camera: Camera, { raster }: Layer, seconds: number): void {
    const { canvas } = this;
    const largest = this.device.limits.maxTextureDimension2D;
    const pixelRatio = Math.min(devicePixelRatio, 2, largest / Math.max(camera.width, camera.height));
    const [width, height] = [camera.width, camera.height].map((side) => Math.max(1, Math.round(side * pixelRatio)));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const matrix = Array.from(camera.toEarth);
    const scene = [
      [0, 3, 6].flatMap((column) => [...matrix.slice(column, column + 3), 0]),
      [raster.west, raster.south, raster.east, raster.north],
      [camera.width, camera.height, ...camera.centre],
      [camera.radius, Number(camera.flat), pixelRatio, seconds],
    ];
    this.device.queue.writeBuffer(this.scene, 0, Float32Array.from(scene.flat()));
  }

  private advanceParticles(encoder: GPUCommandEncoder, bindings: GPUBindGroup, { width, height }: Camera): number {
    const { advance } = this.pipelines;
    const groups = Math.ceil(Math.min(MOST_PARTICLES, (width * height) / AREA_PER_PARTICLE) / WORKGROUP);
    const pass = encoder.beginComputePass();
    pass.setPipeline(advance);
    pass.setBindGroup(0, bindings);
    pass.setBindGroup(1, bindGroup(this.device, advance.getBindGroupLayout(1), [{ buffer: this.particles }]));
    pass.dispatchWorkgroups(groups);
    pass.end();
    return groups * WORKGROUP;
  }

  private drawArrows(pass: GPURenderPassEncoder, camera: Camera): void {
    const sites = arrowSites(camera).slice(0, MOST_ARROWS);
    this.device.queue.writeBuffer(this.sites, 0, Float32Array.from(sites.flat()));
    pass.setPipeline(this.pipelines.arrows);
    pass.setVertexBuffer(0, this.sites);
    pass.draw(4, sites.length);
  }
}
