import { thicknessUnit } from "../../grid/ocean-options.js";
import { oriented, spreadOver } from "../../inputs/mom6/arrange.js";
import { type Field, inUnit, oncePerStep, type Step } from "../../inputs/mom6/field.js";
import { layerIntegrals } from "../../integrals/index.js";
import { profileOf } from "../../integrals/options.js";
import { pressureForce } from "../../pressure-force/index.js";
import { LEAST_PARABOLIC_LAYERS } from "../../pressure-force/parabolic-profiles.js";
import { tracerEdges } from "../../pressure-force/profiles.js";
import type { Job } from "./job.js";

const TRACERS = [
  { name: "Temp", unit: "degC", edges: ["T_t", "T_b"] },
  { name: "Salt", unit: "ppt", edges: ["S_t", "S_b"] },
];

/**
 * MOM6 saves no values for the top and bottom of a layer. If the integrals need them and the files have none, they
 * are reconstructed from the layer means, as the pressure force does it.
 */
export function supplyEdgeValues(job: Job): void {
  const { catalog } = job;
  const shape = profileOf(job.options(layerIntegrals));
  const thickness = catalog.find("h");
  if (shape === "constant" || !thickness || TRACERS.some(({ edges }) => edges.some((name) => job.has(name)))) return;
  const options = job.options({ options: pressureForce.options });
  const h = oriented(inUnit(thickness, thicknessUnit(options)), ["level", "y", "x"]);
  const [nz, ny, nx] = h.axes.map(({ length }) => length);
  if (shape === "parabolic" && nz < LEAST_PARABOLIC_LAYERS) return;
  const everywhere = new Float64Array(nx * ny).fill(1);
  const read = async (field: Field, step: Step): Promise<Float64Array> => Float64Array.from(await field.read(step));

  for (const { name, unit, edges } of TRACERS) {
    const found = catalog.find(name);
    if (!found) continue;
    const means = spreadOver(oriented(inUnit(found, unit), ["level", "y", "x"]), h);
    const valuesAt = oncePerStep(async (step) =>
      tracerEdges(shape, options, { h: await read(h, step), wet: everywhere }, await read(means, step)),
    );
    for (const [side, edge] of edges.entries()) {
      catalog.fix(edge, {
        origin: `the ${side === 0 ? "top" : "bottom"} of ${shape} profiles of ${found.origin}`,
        unit,
        axes: h.axes,
        timeline: found.timeline ?? h.timeline,
        read: async (step) => (await valuesAt(step))[side],
      });
    }
  }
}
