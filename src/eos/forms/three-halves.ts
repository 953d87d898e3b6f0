import { type Jet, newJet } from "../jet.js";
import { Polynomial, type Table } from "../polynomial.js";

/** The second derivative of S^1.5 is infinite in fresh water, so MOM6 keeps sqrt(S) above this there [ppt^0.5]. */
export const SMALLEST_ROOT = 1e-4;

/** A polynomial in T, S and p, plus S^1.5 times one in T and p: the shape of the fits that predate TEOS-10. */
export class ThreeHalvesPolynomial {
  readonly whole: Polynomial;
  readonly threeHalves: Polynomial;
  private readonly factor = newJet();

  constructor(whole: Table, threeHalves: Table, perPascal = 1) {
    this.whole = new Polynomial(whole, 1, perPascal);
    this.threeHalves = new Polynomial(threeHalves, 1, perPascal);
  }

  at(T: number, S: number, p: number): number {
    return this.whole.at(T, S, p) + S * Math.sqrt(Math.max(S, 0)) * this.threeHalves.at(T, 0, p);
  }

  jet(T: number, S: number, p: number, out: Jet): Jet {
    const factor = this.threeHalves.jet(T, 0, p, this.factor);
    const root = Math.sqrt(Math.max(S, 0));
    const power = S * root;
    const slope = 1.5 * root;
    this.whole.jet(T, S, p, out);
    out.value += power * factor.value;
    out.dT += power * factor.dT;
    out.dS += slope * factor.value;
    out.dp += power * factor.dp;
    out.dTT += power * factor.dTT;
    out.dTS += slope * factor.dT;
    out.dSS += (0.75 / Math.max(root, SMALLEST_ROOT)) * factor.value;
    out.dTp += power * factor.dTp;
    out.dSp += slope * factor.dp;
    return out;
  }
}
