import type { OutputSpec } from "../kernel/kernel.js";

/** The pair of outputs NAME_u and NAME_v. */
export function onBothFaces<Name extends string, Options, In extends string>(
  name: Name,
  spec: OutputSpec<Options, In>,
): Record<`${Name}_${"u" | "v"}`, OutputSpec<Options, In>> {
  const entries = (["u", "v"] as const).map((position) => [
    `${name}_${position}`,
    { ...spec, position, description: `${spec.description} at ${position} faces` },
  ]);
  return Object.fromEntries(entries);
}
