/** A number is an f32, `{ i32 }` an i32, and a list an array of f32. */
export type ShaderConstant = number | boolean | { readonly i32: number } | readonly number[];

/** A WGSL file with the constants that it expects and the modules whose functions it calls. */
export interface ShaderModule {
  readonly source: string;
  /** Derived in float64 from the coefficients in TypeScript, and declared ahead of the source. */
  readonly constants?: Readonly<Record<string, ShaderConstant>>;
  /** A string is a WGSL file that needs nothing else. */
  readonly imports?: readonly (ShaderModule | string)[];
}

/** One WGSL text for the modules and all that they import, each file and each constant once. */
export function linkShader(...modules: readonly (ShaderModule | string)[]): string {
  const constants = new Map<string, string>();
  const sources = new Set<string>();
  const visit = (module: ShaderModule | string): void => {
    if (typeof module === "string") return void sources.add(module);
    module.imports?.forEach(visit);
    for (const [name, value] of Object.entries(module.constants ?? {})) {
      const line = declaration(name, value);
      if ((constants.get(name) ?? line) !== line) throw new Error(`Shader constant ${name} is given two values.`);
      constants.set(name, line);
    }
    sources.add(module.source);
  };
  modules.forEach(visit);
  return [...constants.values(), ...sources].join("\n");
}

/**
 * `code` for others to put ahead of their own WGSL: every name that it declares gets `prefix`, except the `published`
 * ones, so that it clashes with nothing of theirs. Members and locals of the same names are renamed along with them.
 */
export function withPrivateNames(code: string, prefix: string, published: readonly string[]): string {
  const declared = new Set(Array.from(code.matchAll(/^(?:fn|const|struct|alias) (\w+)/gm), (match) => match[1]));
  for (const name of published) declared.delete(name);
  return code.replace(/\/\/.*|\w+/g, (word) => (declared.has(word) ? prefix + word : word));
}

function declaration(name: string, value: ShaderConstant): string {
  if (typeof value === "boolean") return `const ${name} = ${value};`;
  if (typeof value === "number") return `const ${name}: f32 = ${floatLiteral(name, value)};`;
  if ("i32" in value) return `const ${name}: i32 = ${value.i32};`;
  return `const ${name} = array<f32, ${value.length}>(${value.map((item) => floatLiteral(name, item)).join(", ")});`;
}

function floatLiteral(name: string, value: number): string {
  if (!Number.isFinite(Math.fround(value))) throw new Error(`Shader constant ${name} = ${value} does not fit an f32.`);
  return value.toExponential();
}
