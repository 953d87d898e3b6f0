import type { Jet } from "./jet.js";

/**
 * A polynomial as the papers tabulate it: `table[k][j][i]` multiplies s^i t^j p^k, so there is one block for each
 * power of pressure, one row for each power of temperature and one column for each power of the salinity variable.
 */
export type Table = readonly (readonly (readonly number[])[])[];

/** The sum of `coefficients[n]` times x^n. */
export function series(coefficients: readonly number[], x: number): number {
  let total = 0;
  for (let power = coefficients.length - 1; power >= 0; power--) total = total * x + coefficients[power];
  return total;
}

/** A table laid out for Horner's rule, with the scales of its temperature and pressure taken in. */
export class Polynomial {
  /** Highest power first. */
  private readonly coefficients: Float64Array;
  /** For each row, where it ends in `coefficients`; for each block, where it ends in `rowEnds`. */
  private readonly rowEnds: Int32Array;
  private readonly blockEnds: Int32Array;
  /** For t in degC and p in Pa. */
  readonly table: Table;

  /** The table's own variables are `perDegree` times t and `perPascal` times p. */
  constructor(table: Table, perDegree = 1, perPascal = 1) {
    this.table = table.map((block, k) => block.map((row, j) => row.map((c) => c * perDegree ** j * perPascal ** k)));
    const coefficients: number[] = [];
    const rowEnds: number[] = [];
    const blockEnds: number[] = [];
    for (const block of this.table.toReversed()) {
      for (const row of block.toReversed()) rowEnds.push(coefficients.push(...row.toReversed()));
      blockEnds.push(rowEnds.length);
    }
    this.coefficients = Float64Array.from(coefficients);
    this.rowEnds = Int32Array.from(rowEnds);
    this.blockEnds = Int32Array.from(blockEnds);
  }

  at(t: number, s: number, p: number): number {
    const { coefficients, rowEnds, blockEnds } = this;
    let total = 0;
    for (let block = 0, row = 0, term = 0; block < blockEnds.length; block++) {
      let inT = 0;
      for (const lastRow = blockEnds[block]; row < lastRow; row++) {
        let inS = 0;
        for (const lastTerm = rowEnds[row]; term < lastTerm; term++) inS = inS * s + coefficients[term];
        inT = inT * t + inS;
      }
      total = total * p + inT;
    }
    return total;
  }

  /** The value and the derivatives by t, s and p, from Horner's rule differentiated step by step. */
  jet(t: number, s: number, p: number, out: Jet): Jet {
    const { coefficients, rowEnds, blockEnds } = this;
    out.value = out.dT = out.dS = out.dp = out.dTT = out.dTS = out.dSS = out.dTp = out.dSp = 0;
    for (let block = 0, row = 0, term = 0; block < blockEnds.length; block++) {
      let b = 0;
      let bT = 0;
      let bS = 0;
      let bTT = 0;
      let bTS = 0;
      let bSS = 0;
      for (const lastRow = blockEnds[block]; row < lastRow; row++) {
        let r = 0;
        let rS = 0;
        let rSS = 0;
        for (const lastTerm = rowEnds[row]; term < lastTerm; term++) {
          rSS = rSS * s + 2 * rS;
          rS = rS * s + r;
          r = r * s + coefficients[term];
        }
        bTT = bTT * t + 2 * bT;
        bTS = bTS * t + bS;
        bSS = bSS * t + rSS;
        bT = bT * t + b;
        bS = bS * t + rS;
        b = b * t + r;
      }
      out.dTp = out.dTp * p + out.dT;
      out.dSp = out.dSp * p + out.dS;
      out.dp = out.dp * p + out.value;
      out.dTT = out.dTT * p + bTT;
      out.dTS = out.dTS * p + bTS;
      out.dSS = out.dSS * p + bSS;
      out.dT = out.dT * p + bT;
      out.dS = out.dS * p + bS;
      out.value = out.value * p + b;
    }
    return out;
  }
}
