// Polynomial algebra in float64, done once when a shader is built, so that large terms cancel here and not in f32.
import type { Table } from "./polynomial.js";

/**
 * The members of the WGSL struct `Water`, from the outermost variable of Horner's rule to the innermost.
 * `w` is the form's curved function of salinity, and `w1` and `w2` are its first two derivatives.
 */
const VARIABLES = ["w2", "w1", "p", "t", "w", "s"] as const;
export type Variable = (typeof VARIABLES)[number];

interface Term {
  readonly coefficient: number;
  /** One for each of VARIABLES. */
  readonly powers: readonly number[];
}

/** A sum of terms. No two have the same powers, and none is zero. */
export type Expression = readonly Term[];

type Operand = Expression | number;

function termsOf(operand: Operand): Expression {
  return typeof operand === "number" ? [{ coefficient: operand, powers: VARIABLES.map(() => 0) }] : operand;
}

export function variable(name: Variable): Expression {
  return [{ coefficient: 1, powers: VARIABLES.map((other) => (other === name ? 1 : 0)) }];
}

export function sum(...operands: Operand[]): Expression {
  const gathered = new Map<string, Term>();
  for (const { coefficient, powers } of operands.flatMap(termsOf)) {
    const key = powers.join();
    gathered.set(key, { coefficient: coefficient + (gathered.get(key)?.coefficient ?? 0), powers });
  }
  return [...gathered.values()].filter((term) => term.coefficient !== 0);
}

export function product(a: Operand, b: Operand): Expression {
  const terms = termsOf(a).flatMap((left) =>
    termsOf(b).map((right) => ({
      coefficient: left.coefficient * right.coefficient,
      powers: left.powers.map((power, index) => power + right.powers[index]),
    })),
  );
  return sum(terms);
}

/** The polynomial of a table, with expressions put in for its three variables. */
export function substitute(table: Table, t: Operand, s: Operand, p: Operand): Expression {
  const series = (items: readonly Operand[], x: Operand): Expression =>
    items.reduceRight<Expression>((higher, item) => sum(product(higher, x), item), []);
  const inTemperature = (block: Table[number]): Expression =>
    series(
      block.map((row) => series(row, s)),
      t,
    );
  return series(table.map(inTemperature), p);
}

export function derivative(expression: Expression, by: Variable): Expression {
  const axis = VARIABLES.indexOf(by);
  const terms = expression.map(({ coefficient, powers }) => ({
    coefficient: coefficient * powers[axis],
    powers: powers.with(axis, powers[axis] - 1),
  }));
  return sum(terms);
}

/** The expression with `name + shift` in place of `name`: its Taylor series. */
export function shifted(expression: Expression, name: Variable, shift: number): Expression {
  let total = expression;
  for (let term = expression, order = 1; term.length > 0; order++) {
    term = product(derivative(term, name), shift / order);
    total = sum(total, term);
  }
  return total;
}

/** The terms that hold no variable but those named, and the others. */
export function partition(expression: Expression, ...names: Variable[]): [within: Expression, rest: Expression] {
  const within = (term: Term): boolean => VARIABLES.every((name, axis) => !term.powers[axis] || names.includes(name));
  return [expression.filter(within), expression.filter((term) => !within(term))];
}

export function constantTerm(expression: Expression): number {
  return partition(expression)[0][0]?.coefficient ?? 0;
}

/** WGSL for an expression, nested by Horner's rule. Its variables are the members of a struct named `x`. */
export function horner(expression: Expression, axis = 0): string {
  if (expression.length === 0) return "0.0";
  if (axis === VARIABLES.length) return expression[0].coefficient.toExponential(9);
  const lowest = expression.filter((term) => term.powers[axis] === 0);
  const higher = expression
    .filter((term) => term.powers[axis] > 0)
    .map(({ coefficient, powers }) => ({ coefficient, powers: powers.with(axis, powers[axis] - 1) }));
  const parts = [];
  if (lowest.length > 0) parts.push(horner(lowest, axis + 1));
  if (higher.length > 0) parts.push(`x.${VARIABLES[axis]} * (${horner(higher, axis)})`);
  return parts.join(" + ");
}
