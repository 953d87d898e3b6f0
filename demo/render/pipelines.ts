import arrows from "./arrows.wgsl";
import map from "./map.wgsl";
import particles from "./particles.wgsl";
import projection from "./projection.wgsl";
import { ARROW_LENGTH, COLOURS } from "./renderer.js";

export const TRAIL_POINTS = 9;

export interface Pipelines {
  /** Of group 0 in every pipeline: the bindings of projection.wgsl. */
  readonly sceneLayout: GPUBindGroupLayout;
  readonly map: GPURenderPipeline;
  readonly arrows: GPURenderPipeline;
  readonly advance: GPUComputePipeline;
  readonly trails: GPURenderPipeline;
}

export function createPipelines(device: GPUDevice, format: GPUTextureFormat): Pipelines {
  const constants = [
    `const ARROW_LENGTH = ${ARROW_LENGTH}.0;`,
    `const TRAIL_POINTS = ${TRAIL_POINTS};`,
    ...Object.entries(COLOURS).map(([name, rgb]) => `const ${name.toUpperCase()} = vec3f(${rgb}) / 255.0;`),
  ];
  const module = device.createShaderModule({ code: [...constants, projection, map, arrows, particles].join("\n") });
  const { VERTEX, FRAGMENT, COMPUTE } = GPUShaderStage;
  const sceneLayout = device.createBindGroupLayout({
    entries: [{ buffer: {} }, { sampler: {} }, { texture: {} }, { texture: {} }, { texture: {} }].map(
      (kind, binding) => ({ binding, visibility: VERTEX | FRAGMENT | COMPUTE, ...kind }),
    ),
  });
  const layoutWith = (...extra: GPUBindGroupLayoutEntry[]): GPUPipelineLayout =>
    device.createPipelineLayout({
      bindGroupLayouts: [sceneLayout, ...extra.map((entry) => device.createBindGroupLayout({ entries: [entry] }))],
    });
  const over: GPUBlendComponent = { srcFactor: "one", dstFactor: "one-minus-src-alpha" };
  const drawing = (name: string, layout: GPUPipelineLayout, buffers: GPUVertexBufferLayout[] = []): GPURenderPipeline =>
    device.createRenderPipeline({
      layout,
      vertex: { module, entryPoint: `${name}Vertex`, buffers },
      fragment: { module, entryPoint: `${name}Fragment`, targets: [{ format, blend: { color: over, alpha: over } }] },
      primitive: { topology: "triangle-strip" },
    });
  return {
    sceneLayout,
    map: drawing("map", layoutWith()),
    arrows: drawing("arrow", layoutWith(), [
      { arrayStride: 8, stepMode: "instance", attributes: [{ shaderLocation: 0, offset: 0, format: "float32x2" }] },
    ]),
    advance: device.createComputePipeline({
      layout: layoutWith({ binding: 0, visibility: COMPUTE, buffer: { type: "storage" } }),
      compute: { module, entryPoint: "advance" },
    }),
    trails: drawing("trail", layoutWith({ binding: 1, visibility: VERTEX, buffer: { type: "read-only-storage" } })),
  };
}
