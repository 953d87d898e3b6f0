// Under which options a kernel reads an input, found by trying every option that its `used` looks at.
type Choice = { name: string; value: unknown };

function valuesOf(spec): unknown[] {
  if (spec.type === "logical") return [true, false];
  if (spec.choices) return spec.choices;
  if (typeof spec.default !== "number") return [spec.default];
  const [least, most] = spec.range ?? [-Infinity, Infinity];
  return [...new Set([-1, 0, 1, 2, spec.default])].filter((it) => it >= least && it <= most).sort((a, b) => a - b);
}

/** Every way through `used`, with its answer. */
function ways(used: (options) => unknown, specs, chosen: Choice[] = []): { chosen: Choice[]; isUsed: boolean }[] {
  let open: string | undefined;
  const options = new Proxy(
    {},
    {
      get(_, name: string) {
        const known = chosen.find((it) => it.name === name);
        if (!known && name in specs) open ??= name;
        return known ? known.value : specs[name]?.default;
      },
    },
  );
  const isUsed = Boolean(used(options));
  const name = open;
  if (name === undefined) return [{ chosen, isUsed }];
  return valuesOf(specs[name]).flatMap((value) => ways(used, specs, [...chosen, { name, value }]));
}

function inWords(name: string, values: unknown[], spec): string {
  const others = valuesOf(spec).filter((value) => !values.includes(value));
  if (spec.type === "logical") return values[0] ? `\`${name}\`` : `not \`${name}\``;
  if (typeof spec.default === "number" && others.every((it) => Number(it) < Number(values[0])))
    return `\`${name}\` above ${others.at(-1)}`;
  return others.length < values.length ? `\`${name}\` not ${others.join(", ")}` : `\`${name}\` ${values.join(" or ")}`;
}

/** Such as "`USE_EOS` and not `BOUSSINESQ`, or `TIDES`". */
export function conditionOf(used: (options) => unknown, specs): string {
  const all = ways(used, specs);
  type Term = Map<string, unknown[]>;
  const allows = (term: Term, chosen: Choice[]) =>
    chosen.every(({ name, value }) => term.get(name)?.includes(value) ?? true);
  const suffices = (term: Term) => !all.some(({ chosen, isUsed }) => !isUsed && allows(term, chosen));
  const terms: Term[] = [];
  for (const { chosen } of all.filter(({ isUsed }) => isUsed)) {
    const term: Term = new Map(chosen.map(({ name, value }) => [name, [value]]));
    // Each option is allowed as many values as keep the input in use, and dropped if that is all of them.
    for (const { name } of chosen) {
      const values = valuesOf(specs[name]).filter((value) => suffices(new Map(term).set(name, [value])));
      if (values.length === valuesOf(specs[name]).length) term.delete(name);
      else term.set(name, values);
    }
    terms.push(term);
  }
  const texts = terms.map((term) =>
    [...term].map(([name, values]) => inWords(name, values, specs[name])).join(" and "),
  );
  return [...new Set(texts)].join(", or ");
}
