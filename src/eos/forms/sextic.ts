// The polynomial of Roquet et al. (2015), written out: three times as fast as the loops of `Polynomial.at`.
import type { Table } from "../polynomial.js";

/** As in the paper, vijk multiplies s^i t^j p^k. */
export type SexticTerms = Readonly<Record<string, number>>;

/** For each power of pressure, how many powers of t and s there are. TEOS-10's 75 terms include the other fits'. */
const SHAPE = [7, 6, 5, 3, 2, 1, 1];

export function sexticTerms(table: Table): SexticTerms {
  const terms: [string, number][] = [];
  SHAPE.forEach((size, k) => {
    for (let j = 0; j < size; j++) {
      for (let i = 0; i + j < size; i++) terms.push([`v${i}${j}${k}`, table[k]?.[j]?.[i] ?? 0]);
    }
  });
  return Object.fromEntries(terms);
}

/** Writes the polynomial at the first `count` points into `out`, which may be one of the inputs. */
export function sextic(
  terms: SexticTerms,
  ts: Float64Array,
  ss: Float64Array,
  ps: Float64Array,
  out: Float64Array,
  count: number,
): void {
  const { v000, v100, v200, v300, v400, v500, v600, v010, v110, v210, v310, v410, v510 } = terms;
  const { v020, v120, v220, v320, v420, v030, v130, v230, v330, v040, v140, v240, v050, v150, v060 } = terms;
  const { v001, v101, v201, v301, v401, v501, v011, v111, v211, v311, v411, v021, v121, v221, v321 } = terms;
  const { v031, v131, v231, v041, v141, v051, v002, v102, v202, v302, v402, v012, v112, v212, v312 } = terms;
  const { v022, v122, v222, v032, v132, v042, v003, v103, v203, v013, v113, v023, v004, v104, v014, v005, v006 } =
    terms;
  for (let n = 0; n < count; n++) {
    const t = ts[n];
    const s = ss[n];
    const p = ps[n];
    let p0 = v050 + s * v150 + t * v060;
    p0 = v040 + s * (v140 + s * v240) + t * p0;
    p0 = v030 + s * (v130 + s * (v230 + s * v330)) + t * p0;
    p0 = v020 + s * (v120 + s * (v220 + s * (v320 + s * v420))) + t * p0;
    p0 = v010 + s * (v110 + s * (v210 + s * (v310 + s * (v410 + s * v510)))) + t * p0;
    p0 = v000 + s * (v100 + s * (v200 + s * (v300 + s * (v400 + s * (v500 + s * v600))))) + t * p0;
    let p1 = v041 + s * v141 + t * v051;
    p1 = v031 + s * (v131 + s * v231) + t * p1;
    p1 = v021 + s * (v121 + s * (v221 + s * v321)) + t * p1;
    p1 = v011 + s * (v111 + s * (v211 + s * (v311 + s * v411))) + t * p1;
    p1 = v001 + s * (v101 + s * (v201 + s * (v301 + s * (v401 + s * v501)))) + t * p1;
    let p2 = v032 + s * v132 + t * v042;
    p2 = v022 + s * (v122 + s * v222) + t * p2;
    p2 = v012 + s * (v112 + s * (v212 + s * v312)) + t * p2;
    p2 = v002 + s * (v102 + s * (v202 + s * (v302 + s * v402))) + t * p2;
    let p3 = v013 + s * v113 + t * v023;
    p3 = v003 + s * (v103 + s * v203) + t * p3;
    const p4 = v004 + s * v104 + t * v014;
    out[n] = p0 + p * (p1 + p * (p2 + p * (p3 + p * (p4 + p * (v005 + p * v006)))));
  }
}
