// The WGSL that the engine writes around a kernel's own: bindings, accessors and entry points.
import type { Placement } from "../../grid/grid.js";
import type { StagedField } from "../../kernel/kernel.js";
import type { ScreenedField } from "./screen.js";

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

export interface ProgramShape {
  readonly workgroupSize: number;
  readonly pointwise: boolean;
  readonly cellsPerThread: 1 | 4;
  readonly fields: readonly ProgramField[];
  /** The inputs that are one number, in the order of the uniform. */
  readonly numbers: readonly string[];
  readonly screened: readonly ScreenedField[];
}

const UNIFORM_HEADER = ["nx", "ny", "nz", "bands", "periodicX", "periodicY", "nanBits", "threads", "screening"];
/** Dispatches wrap at this many workgroups, below WebGPU's 65,535 a dimension. */
export const WORKGROUPS_IN_ROW = 32768;
const LEVEL_STRIDE = {
  cell: "grid.nx * grid.ny",
  u: "(grid.nx + 1) * grid.ny",
  v: "grid.nx * (grid.ny + 1)",
  corner: "(grid.nx + 1) * (grid.ny + 1)",
};

export function bindings({ fields, numbers, cellsPerThread }: ProgramShape): string {
  const members = [
    ...[...UNIFORM_HEADER, ...fields.map(keyOf)].map((name) => `${name}: i32`),
    ...numbers.map((name) => `number_${name}: f32`),
  ];
  const item = cellsPerThread === 4 ? "vec4f" : "f32";
  const quads = cellsPerThread === 4 ? fields.map((field) => `var<private> quad_${keyOf(field)}: vec4f;`) : [];
  return `struct TileUniform { ${members.join(", ")} }
@group(0) @binding(0) var<uniform> grid: TileUniform;
@group(0) @binding(1) var<storage, read> arena_inputs: array<${item}>;
@group(0) @binding(2) var<storage, read_write> arena_outputs: array<${item}>;
@group(0) @binding(3) var<storage, read_write> arena_scratch: array<${item}>;
${quads.join("\n")}`;
}

/** One value of a field, in terms of `at` and `k`. With four cells a thread, `at` picks one of the four that it holds. */
export function elementOf(field: ProgramField, cellsPerThread: 1 | 4): string {
  if (cellsPerThread === 4) return `quad_${keyOf(field)}[at]`;
  const { position = "cell", levels } = field.placement;
  const level = !levels ? "" : position === "none" ? " + k" : ` + k * (${LEVEL_STRIDE[position]})`;
  return `arena_${field.arena}[grid.${keyOf(field)}${level}${position === "none" ? "" : " + at"}]`;
}

export function getter(name: string, placement: Placement, value: string): string {
  return `fn get_${name}(${parameters(placement).join(", ")}) -> f32 { return ${value}; }`;
}

/** Without an element to store in, it does nothing. */
export function setter(name: string, placement: Placement, element: string | undefined): string {
  return `fn put_${name}(${[...parameters(placement), "value: f32"].join(", ")}) { ${element ? `${element} = value;` : ""} }`;
}

/** The sum of an input down a column; see shaders/engine/column-total.wgsl. */
export function totaller(name: string): string {
  return `fn total_${name}(at: i32, less: f32) -> f32 {
  var sum = fixedPlus(Fixed(0, 0, true), -less);
  for (var k = 0; k < grid.nz; k++) { sum = fixedPlus(sum, get_${name}(at, k)); }
  return fixedValue(sum);
}`;
}

/** A pass that runs `statements` for each cell `at`. */
export function cellPass(pass: string, statements: string, pointwise: boolean): string {
  if (pointwise) return `fn ${pass}(at: i32) { ${statements} }`;
  return `fn ${pass}(i: i32, j: i32) { if ((i < grid.nx) & (j < grid.ny)) { let at = j * grid.nx + i; ${statements} } }`;
}

export function entryPoint(pass: string, shape: ProgramShape, screens: boolean): string {
  return `@compute @workgroup_size(${shape.workgroupSize})
fn main_${pass}(@builtin(global_invocation_id) id: vec3u) {
  let n = i32(id.y * ${WORKGROUPS_IN_ROW * shape.workgroupSize}u + id.x);
  if (n < grid.threads) { ${threadBody(pass, shape, screens)} }
}`;
}

function threadBody(pass: string, { pointwise, cellsPerThread, fields }: ProgramShape, screens: boolean): string {
  const screen = (calls: string): string => (screens ? `if (grid.screening != 0) { ${calls} }` : "");
  if (!pointwise) {
    const column = screen("if ((i < grid.nx) & (j < grid.ny)) { reportScreen(screenColumn(n - j)); }");
    return `let j = n / (grid.nx + 1); let i = n - j * (grid.nx + 1); ${column} ${pass}(i, j);`;
  }
  if (cellsPerThread === 1) return `${screen("reportScreen(screenColumn(n));")} ${pass}(n);`;
  // One vector load or store for each field. Fields are padded, so the last quad stays within its own.
  const stored = (field: ProgramField): string => `arena_${field.arena}[(grid.${keyOf(field)} >> 2) + n]`;
  const found = [0, 1, 2, 3].map((at) => `select(0u, screenColumn(${at}), 4 * n + ${at} < grid.nx * grid.ny)`);
  return [
    ...fields.filter(({ arena }) => arena === "inputs").map((field) => `quad_${keyOf(field)} = ${stored(field)};`),
    screen(`reportScreen(${found.join(" | ")});`),
    `${pass}(0); ${pass}(1); ${pass}(2); ${pass}(3);`,
    ...fields.filter(({ arena }) => arena === "outputs").map((field) => `${stored(field)} = quad_${keyOf(field)};`),
  ].join("\n");
}

function keyOf({ arena, name }: ProgramField): string {
  return `${arena}_${name}`;
}

function parameters({ position, levels }: Placement): string[] {
  return [...(position === "none" ? [] : ["at: i32"]), ...(levels ? ["k: i32"] : [])];
}
