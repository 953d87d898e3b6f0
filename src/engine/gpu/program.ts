import totalSource from "../../../shaders/engine/column-total.wgsl";
import gridSource from "../../../shaders/engine/grid.wgsl";
import { fieldLength, type Grid } from "../../grid/grid.js";
import type { StagedField } from "../../kernel/kernel.js";
import { linkShader } from "../../kernel/shader.js";
import { Recall } from "../recall.js";
import { isPointwise, isSingle, type Run, screenedFields, setupKey, tokenOf } from "../run.js";
import {
  type Arena,
  bindings,
  cellPass,
  elementOf,
  entryPoint,
  getter,
  type ProgramField,
  type ProgramShape,
  setter,
  totaller,
  WORKGROUPS_IN_ROW,
} from "./glue.js";
import { MOST_SCREENED, screenSource } from "./screen.js";

/** A kernel's shader, made whole for one setup. */
export interface Program extends ProgramShape {
  readonly code: string;
  readonly entryPoints: readonly string[];
}

/** Where a tile's fields lie, in f32 values, and the uniform that tells the shader. */
export interface ArenaLayout {
  /** In the order of the program's fields. */
  readonly starts: readonly number[];
  readonly sizes: Readonly<Record<Arena, number>>;
  readonly uniform: Int32Array<ArrayBuffer>;
  readonly workgroups: readonly [number, number];
}

/** Fields start on 256-byte boundaries, so that neighbouring threads share whole memory transactions [values]. */
const ALIGNMENT = 64;

/** All that compatibility mode allows. Larger workgroups gain nothing where threads share no memory. */
const MOST_THREADS = 128;

/** Builds programs, keeping the most recently used. */
export class ProgramCache {
  readonly #programs = new Recall<Program>();

  get(run: Run): Program {
    const { kernel, inputs } = run;
    const numbers = Object.fromEntries(Object.entries(inputs).filter(([, input]) => typeof input === "number"));
    const key = `${setupKey(run)} ${Object.keys(numbers)} ${Object.values(inputs).map(isSingle)}`;
    const build = (watched: Readonly<Record<string, number>>): Program => buildProgram(run, watched);
    return this.#programs.get(kernel, key, numbers as Record<string, number>, (name) => tokenOf(inputs[name]), build);
  }
}

function buildProgram(run: Run, given: Readonly<Record<string, number>>): Program {
  const { kernel, options, has, wants, inputs } = run;
  const shader = kernel.shader({ options, has, wants, numbers: given });
  const { cellsPerThread = 1 } = shader;
  const own = linkShader(gridSource, shader.module);
  const isMentioned = (name: string): boolean => own.includes(`get_${name}(`) && !shader.unread?.includes(name);
  const isDerived = (name: string, { onDevice }: StagedField<string>): boolean =>
    isMentioned(name) && onDevice !== undefined && namesIn(onDevice).every((source) => isSingle(inputs[source]));
  const derived = Object.entries(shader.staged ?? {}).filter(([name, staged]) => isDerived(name, staged));
  const expressions = derived.map(([, { onDevice }]) => onDevice).join(" ");
  const isRead = (name: string): boolean => isMentioned(name) || namesIn(expressions).includes(name);
  const numbers = Object.keys(given).filter(isRead);

  const fields: ProgramField[] = [];
  /** Gives the field room in its arena, and returns the WGSL for one of its values. */
  const place = (field: ProgramField): string => {
    fields.push(field);
    return elementOf(field, cellsPerThread);
  };
  const accessors: string[] = [];
  for (const [name, placement] of Object.entries(kernel.inputs)) {
    const isNumber = numbers.includes(name);
    const value =
      !has[name] || !isRead(name)
        ? "0.0"
        : isNumber
          ? `grid.number_${name}`
          : place({ name, arena: "inputs", placement });
    accessors.push(`const HAS_${name} = ${has[name]};`, getter(name, placement, value));
    if (expressions.includes(`total_${name}(`)) accessors.push(totaller(name));
  }
  // A column's total is worked out once, in a pass of its own, since neighbours read it too.
  const totals: string[] = [];
  for (const [name, staged] of Object.entries(shader.staged ?? {})) {
    const { onDevice = "" } = staged;
    if (!isDerived(name, staged)) {
      const value = isMentioned(name) ? place({ name, arena: "inputs", placement: staged, staged }) : "0.0";
      accessors.push(getter(name, staged, value));
    } else if (onDevice.includes("total_")) {
      const element = place({ name, arena: "scratch", placement: staged });
      accessors.push(getter(name, staged, element));
      totals.push(`${element} = ${onDevice};`);
    } else accessors.push(getter(name, staged, onDevice));
  }
  for (const [name, placement] of Object.entries(kernel.outputs)) {
    const element = wants[name] ? place({ name, arena: "outputs", placement }) : undefined;
    accessors.push(`const WANT_${name} = ${wants[name]};`, setter(name, placement, element));
  }
  for (const [name, placement] of Object.entries(shader.scratch ?? {})) {
    const element = place({ name, arena: "scratch", placement });
    accessors.push(getter(name, placement, element), setter(name, placement, element));
  }

  const pointwise = isPointwise(kernel);
  const passes = [...(totals.length > 0 ? ["totalColumns"] : []), ...(shader.passes ?? ["compute"])];
  if (totals.length > 0) accessors.push(totalSource, cellPass("totalColumns", totals.join(" "), pointwise));
  const { ranges = {}, where } = kernel.screen?.({ options, has, wants }) ?? {};
  const screened = screenedFields(run)
    .filter((name) => isRead(name) && (kernel.inputs[name].position ?? "cell") === "cell")
    .map((name) => ({ name, levels: kernel.inputs[name].levels, range: ranges[name] as readonly [number, number] }))
    .slice(0, MOST_SCREENED);
  if (screened.length > 0)
    accessors.push(screenSource(screened, where && has[where] && isRead(where) ? where : undefined));

  const workgroupSize = Math.min(shader.workgroupSize ?? 64, MOST_THREADS);
  const shape = { workgroupSize, pointwise, cellsPerThread, fields, numbers, screened };
  const entries = passes.map((pass, n) => entryPoint(pass, shape, n === 0 && screened.length > 0));
  const code = [bindings(shape), ...accessors, own, ...entries].join("\n");
  return { ...shape, code, entryPoints: passes.map((pass) => `main_${pass}`) };
}

/** The fields that a WGSL expression reads. */
function namesIn(expression: string): string[] {
  return Array.from(expression.matchAll(/\b(?:get|total)_(\w+)\(/g), (match) => match[1]);
}

export function layOut(program: Program, grid: Grid, inputs: Run["inputs"], screening: boolean): ArenaLayout {
  const sizes = { inputs: 0, outputs: 0, scratch: 0 };
  const starts = program.fields.map(({ arena, placement }) => {
    const start = sizes[arena];
    sizes[arena] += Math.ceil(fieldLength(grid, placement) / ALIGNMENT) * ALIGNMENT;
    return start;
  });
  const { nx, ny, nz, bands, periodicX, periodicY } = grid;
  const threads = program.pointwise ? Math.ceil((nx * ny) / program.cellsPerThread) : (nx + 1) * (ny + 1);
  const header = [nx, ny, nz, bands, Number(periodicX), Number(periodicY), 0x7fc00000, threads, Number(screening)];
  const integers = [...header, ...starts];
  const uniform = new Int32Array(integers.length + program.numbers.length);
  uniform.set(integers);
  new Float32Array(uniform.buffer).set(
    program.numbers.map((name) => inputs[name] as number),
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
