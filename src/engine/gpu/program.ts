import gridSource from "../../../shaders/engine/grid.wgsl";
import { fieldLength, type Grid, type Placement } from "../../grid/grid.js";
import type { StagedField } from "../../kernel/kernel.js";
import { linkShader } from "../../kernel/shader.js";
import { isPointwise, type Job } from "../job.js";

/**
 * A tile's fields are packed into three storage buffers, however many a kernel has, which keeps every kernel within
 * WebGPU's default of eight. The uniform says where each field starts.
 */
export const ARENAS = ["inputs", "outputs", "scratch"] as const;
export type Arena = (typeof ARENAS)[number];

export interface ProgramField {
  readonly name: string;
  readonly arena: Arena;
  readonly placement: Placement;
  readonly staged?: StagedField<string>;
}

/** A kernel's shader, made whole for one job. */
export interface Program {
  readonly code: string;
  readonly entryPoints: readonly string[];
  readonly workgroupSize: number;
  readonly pointwise: boolean;
  readonly fields: readonly ProgramField[];
  /** The inputs that are one number, in the order of the uniform. */
  readonly numbers: readonly (readonly [name: string, value: number])[];
}

/** Where a tile's fields lie, in f32 values, and the uniform that tells the shader. */
export interface Layout {
  /** In the order of the program's fields. */
  readonly starts: readonly number[];
  readonly sizes: Readonly<Record<Arena, number>>;
  readonly uniform: Int32Array<ArrayBuffer>;
  readonly workgroups: readonly [number, number];
}

const UNIFORM_HEADER = ["nx", "ny", "nz", "bands", "periodicX", "periodicY", "nanBits", "threads"];
/** Dispatches wrap at this many workgroups, below WebGPU's 65,535 a dimension. */
const WORKGROUPS_IN_ROW = 32768;
/** Fields start on 256-byte boundaries, so that neighbouring threads share whole memory transactions [values]. */
const ALIGNMENT = 64;

export function buildProgram(job: Job): Program {
  const { kernel, options, has, wants } = job;
  const allNumbers = Object.entries(job.inputs).filter(
    (entry): entry is [string, number] => typeof entry[1] === "number",
  );
  const shader = kernel.shader({ options, has, wants, numbers: Object.fromEntries(allNumbers) });
  const body = linkShader(gridSource, shader.module);
  const isRead = (name: string): boolean => body.includes(`get_${name}(`) && !shader.unread?.includes(name);
  const numbers = allNumbers.filter(([name]) => isRead(name));
  const fields: ProgramField[] = [];
  const accessors: string[] = [];

  for (const [name, placement] of Object.entries(kernel.inputs)) {
    const present = has[name] && isRead(name);
    const isField = present && typeof job.inputs[name] !== "number";
    if (isField) fields.push({ name, arena: "inputs", placement });
    const value = isField ? element("inputs", name, placement) : present ? `grid.number_${name}` : "0.0";
    accessors.push(`const HAS_${name} = ${has[name]};`, getter(name, placement, value));
  }
  for (const [name, staged] of Object.entries(shader.staged ?? {})) {
    if (isRead(name)) fields.push({ name, arena: "inputs", placement: staged, staged });
    accessors.push(getter(name, staged, isRead(name) ? element("inputs", name, staged) : "0.0"));
  }
  for (const [name, placement] of Object.entries(kernel.outputs)) {
    if (wants[name]) fields.push({ name, arena: "outputs", placement });
    accessors.push(
      `const WANT_${name} = ${wants[name]};`,
      setter(name, placement, wants[name] ? "outputs" : undefined),
    );
  }
  for (const [name, placement] of Object.entries(shader.scratch ?? {})) {
    fields.push({ name, arena: "scratch", placement });
    accessors.push(getter(name, placement, element("scratch", name, placement)), setter(name, placement, "scratch"));
  }

  const { passes = ["compute"], workgroupSize = 64 } = shader;
  const pointwise = isPointwise(kernel);
  const members = [
    ...[...UNIFORM_HEADER, ...fields.map(({ arena, name }) => `${arena}_${name}`)].map((name) => `${name}: i32`),
    ...numbers.map(([name]) => `number_${name}: f32`),
  ];
  const code = [
    `struct TileUniform { ${members.join(", ")} }`,
    "@group(0) @binding(0) var<uniform> grid: TileUniform;",
    "@group(0) @binding(1) var<storage, read> arena_inputs: array<f32>;",
    "@group(0) @binding(2) var<storage, read_write> arena_outputs: array<f32>;",
    "@group(0) @binding(3) var<storage, read_write> arena_scratch: array<f32>;",
    ...accessors,
    body,
    ...passes.map((pass) => entryPoint(pass, workgroupSize, pointwise)),
  ].join("\n");
  return { code, entryPoints: passes.map((pass) => `main_${pass}`), workgroupSize, pointwise, fields, numbers };
}

export function layOut(program: Program, grid: Grid): Layout {
  const sizes = { inputs: 0, outputs: 0, scratch: 0 };
  const starts = program.fields.map(({ arena, placement }) => {
    const start = sizes[arena];
    sizes[arena] += Math.ceil(fieldLength(grid, placement) / ALIGNMENT) * ALIGNMENT;
    return start;
  });
  const { nx, ny, nz, bands, periodicX, periodicY } = grid;
  const threads = program.pointwise ? nx * ny : (nx + 1) * (ny + 1);
  const integers = [nx, ny, nz, bands, Number(periodicX), Number(periodicY), 0x7fc00000, threads, ...starts];
  const uniform = new Int32Array(integers.length + program.numbers.length);
  uniform.set(integers);
  new Float32Array(uniform.buffer).set(
    program.numbers.map(([, value]) => value),
    integers.length,
  );
  const groups = Math.ceil(threads / program.workgroupSize);
  return {
    starts,
    sizes,
    uniform,
    workgroups: [Math.min(groups, WORKGROUPS_IN_ROW), Math.ceil(groups / WORKGROUPS_IN_ROW)],
  };
}

const LEVEL_STRIDE = {
  cell: "grid.nx * grid.ny",
  u: "(grid.nx + 1) * grid.ny",
  v: "grid.nx * (grid.ny + 1)",
  corner: "(grid.nx + 1) * (grid.ny + 1)",
};

function parameters({ position, levels }: Placement): string[] {
  return [...(position === "none" ? [] : ["at: i32"]), ...(levels ? ["k: i32"] : [])];
}

function element(arena: Arena, name: string, { position = "cell", levels }: Placement): string {
  const offset =
    position === "none" ? (levels ? " + k" : "") : levels ? ` + k * (${LEVEL_STRIDE[position]}) + at` : " + at";
  return `arena_${arena}[grid.${arena}_${name}${offset}]`;
}

function getter(name: string, placement: Placement, value: string): string {
  return `fn get_${name}(${parameters(placement).join(", ")}) -> f32 { return ${value}; }`;
}

function setter(name: string, placement: Placement, arena: Arena | undefined): string {
  const store = arena ? `${element(arena, name, placement)} = value;` : "";
  return `fn put_${name}(${[...parameters(placement), "value: f32"].join(", ")}) { ${store} }`;
}

function entryPoint(pass: string, size: number, pointwise: boolean): string {
  const call = pointwise ? `${pass}(n);` : `let j = n / (grid.nx + 1); ${pass}(n - j * (grid.nx + 1), j);`;
  return `@compute @workgroup_size(${size})
fn main_${pass}(@builtin(global_invocation_id) id: vec3u) {
  let n = i32(id.y * ${WORKGROUPS_IN_ROW * size}u + id.x);
  if (n < grid.threads) { ${call} }
}`;
}
