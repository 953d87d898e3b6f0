import { expect, test } from "vitest";
import {
  density,
  densityDerivatives,
  equationOfStateWgsl,
  freezingPoint,
  specificVolume,
} from "../../src/eos/index.js";
import { eosOptions } from "../../src/eos/options.js";
import { eosShader } from "../../src/eos/shader.js";
import { resolveOptions } from "../../src/kernel/options.js";
import { linkShader } from "../../src/kernel/shader.js";
import { useEngine } from "../support/engines.js";

const engine = useEngine("gpu");

/** A kernel that evaluates WGSL expressions of T, S and p, with nothing ahead of them but `text`. */
function probe(text, expressions) {
  const spec = { unit: "1", description: "" };
  const puts = Object.entries(expressions).map(([name, expression]) => `put_${name}(at, ${expression});`);
  const source = `${text}
    fn compute(at: i32) { let T = get_T(at); let S = get_S(at); let p = get_p(at); ${puts.join(" ")} }`;
  const outputs = Object.fromEntries(Object.keys(expressions).map((name) => [name, spec]));
  const inputs = { T: spec, S: spec, p: spec };
  return { name: "probe", inputs, outputs, options: {}, halo: 0, compute() {}, shader: () => ({ module: { source } }) };
}

test.each(["WRIGHT_FULL", "UNESCO", "TEOS10"])(
  "%s keeps the digits of deep water's departure from the reference water",
  async (form) => {
    const spread = (low, high, step) => new Float32Array(500).map((_, n) => low + (high - low) * ((n * step) % 1));
    const [T, S, p] = [spread(-1, 4, 0.414), spread(34.4, 35.1, 0.732), spread(1e7, 6e7, 0.236)];
    const kernel = probe(linkShader(eosShader(resolveOptions(eosOptions, { EQN_OF_STATE: form }), 1030)), {
      departure: "densityDeparture(T, S - 35.0, p)",
      profile: "densityProfile(p)",
      volumeDeparture: "specificVolumeDeparture(T, S - 35.0, p)",
      volumeProfile: "specificVolumeProfile(p)",
    });
    const got = await engine().run(kernel, { T, S, p });
    const worst = (values, expected) => Math.max(...Array.from(values, (value, n) => Math.abs(value - expected(n))));
    const reference = (n) => density(form, 0, 35, p[n]);
    // Departures reach 1.5 kg m-3 and profiles 25: these bounds are a few f32 steps of each.
    expect(worst(got.departure, (n) => density(form, T[n], S[n], p[n], reference(n)))).toBeLessThan(1e-6);
    expect(worst(got.profile, (n) => reference(n) - 1030)).toBeLessThan(1e-5);
    expect(worst(got.volumeDeparture, (n) => specificVolume(form, T[n], S[n], p[n], 1 / reference(n)))).toBeLessThan(
      1e-12,
    );
    expect(worst(got.volumeProfile, (n) => 1 / reference(n) - 1 / 1030)).toBeLessThan(1e-11);
  },
);

test.each(["WRIGHT", "TEOS10"])("the exported text of %s stands alone and leaves other names free", async (form) => {
  const text = `${equationOfStateWgsl({ EQN_OF_STATE: form, RHO_0: 1000, TFREEZE_FORM: "TEOS10" })}
    struct Water { mine: f32 } struct Jet { mine: f32 } const EOS_RHO_REF = 0;`;
  const expressions = {
    sigma: "densityAnomaly(T, S, p)",
    byT: "densityDerivatives(T, S, p).dT",
    freezing: "freezingPoint(S, p)",
  };
  const got = await engine().run(probe(text, expressions), { T: 25, S: 35, p: 1e7 });
  expect(got.sigma[0]).toBeCloseTo(density(form, 25, 35, 1e7, 1000), 4);
  expect(got.byT[0]).toBeCloseTo(densityDerivatives(form, 25, 35, 1e7).drho_dT, 6);
  expect(got.freezing[0]).toBeCloseTo(freezingPoint("TEOS10", 35, 1e7), 5);
});
