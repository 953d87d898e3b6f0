// Least squares on a network of cells.

/** A wish that x[to] - x[from] be `difference`. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly difference: number;
  readonly weight: number;
}

/** Sets of cells that are joined, each known by one of its members. */
export class Regions {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = new Int32Array(count).map((_, cell) => cell);
  }

  of(cell: number): number {
    const { parents } = this;
    let member = cell;
    while (parents[member] !== member) {
      parents[member] = parents[parents[member]];
      member = parents[member];
    }
    return member;
  }

  join(a: number, b: number): void {
    const first = this.of(a);
    const second = this.of(b);
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }
}

/** The solver stops when it has cut the imbalance to this share. */
const TOLERANCE = 1e-9;

/**
 * The x that minimises the weighted squares of what the links miss, by conjugate gradients with diagonal scaling.
 * Each connected part is fixed only up to a constant.
 */
export function fitLinks(count: number, links: readonly Link[]): Float64Array {
  const from = Int32Array.from(links, (link) => link.from);
  const to = Int32Array.from(links, (link) => link.to);
  const weights = Float64Array.from(links, (link) => link.weight);
  const diagonal = new Float64Array(count);
  const residual = new Float64Array(count);
  let size = 0;
  for (const link of links) {
    diagonal[link.from] += link.weight;
    diagonal[link.to] += link.weight;
    residual[link.from] -= link.weight * link.difference;
    residual[link.to] += link.weight * link.difference;
    size += link.weight * link.difference ** 2;
  }

  const x = new Float64Array(count);
  const direction = new Float64Array(count);
  const response = new Float64Array(count);
  let previous = Infinity;
  // In exact arithmetic `count` steps reach the answer; rounding can ask for a few more.
  for (let step = 0; step < 4 * count; step++) {
    let imbalance = 0;
    for (let n = 0; n < count; n++) imbalance += residual[n] ** 2 / diagonal[n];
    if (!(imbalance > TOLERANCE ** 2 * size)) break;
    for (let n = 0; n < count; n++) direction[n] = residual[n] / diagonal[n] + (imbalance / previous) * direction[n];
    previous = imbalance;

    let curvature = 0;
    response.fill(0);
    for (let n = 0; n < weights.length; n++) {
      const rise = direction[to[n]] - direction[from[n]];
      response[to[n]] += weights[n] * rise;
      response[from[n]] -= weights[n] * rise;
      curvature += weights[n] * rise * rise;
    }
    const length = imbalance / curvature;
    for (let n = 0; n < count; n++) {
      x[n] += length * direction[n];
      residual[n] -= length * response[n];
    }
  }
  return x;
}
