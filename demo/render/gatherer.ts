import type { CellRaster } from "halocline";
import source from "./gather.wgsl";
import type { Layer } from "./renderer.js";

/** Fills a texture from the buffers that the kernels wrote, with nothing read back. */
export class Gatherer {
  private readonly pipeline: GPUComputePipeline;
  private readonly settings: GPUBuffer;
  private target?: { raster: CellRaster; cells: GPUBuffer; texture: GPUTexture };

  constructor(private readonly device: GPUDevice) {
    const module = device.createShaderModule({ code: source });
    this.pipeline = device.createComputePipeline({ layout: "auto", compute: { module } });
    this.settings = device.createBuffer({ size: 32, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
  }

  /** The texture is good until the next call. */
  gather({ quantity, level, raster, scale }: Layer): GPUTexture {
    const { device, pipeline, settings } = this;
    const { value, minus, vector, cells: count, turned } = quantity;
    const { cells, texture } = this.targetFor(raster);
    const present = [turned, value, minus, vector].map((each) => (each ? 1 : 0));
    device.queue.writeBuffer(settings, 0, Int32Array.of(level, count, ...present));
    device.queue.writeBuffer(settings, 24, Float32Array.of(scale.low, scale.high));
    // Every binding needs some buffer, even one that is not read.
    const fields = [value, minus, vector?.[0], vector?.[1]].map((field) => field?.buffer ?? cells);
    const resources = [...[settings, cells, ...fields].map((buffer) => ({ buffer })), texture.createView()];

    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, bindGroup(device, pipeline.getBindGroupLayout(0), resources));
    pass.dispatchWorkgroups(Math.ceil(raster.width / 8), Math.ceil(raster.height / 8));
    pass.end();
    device.queue.submit([encoder.finish()]);
    return texture;
  }

  private targetFor(raster: CellRaster): { cells: GPUBuffer; texture: GPUTexture } {
    if (this.target?.raster === raster) return this.target;
    this.target?.cells.destroy();
    this.target?.texture.destroy();
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
    const cells = this.device.createBuffer({ size: raster.cells.byteLength, usage });
    this.device.queue.writeBuffer(cells, 0, raster.cells);
    const texture = this.device.createTexture({
      size: [raster.width, raster.height],
      format: "rgba16float",
      usage: GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.TEXTURE_BINDING,
    });
    this.target = { raster, cells, texture };
    return this.target;
  }
}

/** Binds resources in order, from binding `first` on. */
export function bindGroup(
  device: GPUDevice,
  layout: GPUBindGroupLayout,
  resources: readonly GPUBindingResource[],
  first = 0,
): GPUBindGroup {
  return device.createBindGroup({
    layout,
    entries: resources.map((resource, n) => ({ binding: first + n, resource })),
  });
}
