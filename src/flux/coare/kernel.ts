import cellSource from "../../../shaders/flux/coare/cell.wgsl";
import coolSkinSource from "../../../shaders/flux/coare/cool-skin.wgsl";
import source from "../../../shaders/flux/coare/kernel.wgsl";
import profilesSource from "../../../shaders/flux/coare/profiles.wgsl";
import rainSource from "../../../shaders/flux/coare/rain.wgsl";
import solverSource from "../../../shaders/flux/coare/solver.wgsl";
import weatherSource from "../../../shaders/flux/coare/weather.wgsl";
import stressSource from "../../../shaders/flux/stress.wgsl";
import directionSource from "../../../shaders/math/direction.wgsl";
import { InputError } from "../../errors.js";
import type { Kernel, Setup, ShaderSetup } from "../../kernel/kernel.js";
import type { ShaderModule } from "../../kernel/shader.js";
import { hasOneHeight } from "../fields.js";
import { airShader } from "../humidity.js";
import { radiationShader, unreadRadiation } from "../radiation.js";
import { fitOnUnitInterval, shaderConstants } from "../shader-constants.js";
import { similarityShader } from "../similarity.js";
import { reviewConvergence, validityShader } from "../validity.js";
import * as constants from "./constants.js";
import {
  type CoareInput,
  type CoareOptions,
  type CoareOutput,
  chooseSources,
  inputs,
  options,
  outputs,
} from "./fields.js";
import { albedoOf, CoareCells } from "./oracle.js";
import { convectivePsi } from "./profiles.js";
import type { Version } from "./version.js";

type CoareKernel = Kernel<CoareInput, CoareOutput, CoareOptions>;

/** The kernel of one version. `identity.inputs` may leave out those that only another version's functions read. */
export function coareKernel<In extends CoareInput>(
  version: Version,
  identity: Pick<Kernel<In, CoareOutput, CoareOptions>, "name" | "description" | "inputs">,
): Kernel<In, CoareOutput, CoareOptions> {
  const kernel: Omit<CoareKernel, keyof typeof identity> = {
    outputs,
    options,
    halo: 0,
    cost: 4000,
    review: reviewConvergence,

    check(setup) {
      if (!setup.has.t_bulk && !setup.has.t_skin) {
        throw new InputError(`${identity.name} needs t_skin, or t_bulk for its cool skin.`, {
          code: "missing-input",
          input: "t_skin",
        });
      }
      checkAlbedo(setup);
    },

    compute(tile) {
      const cells = new CoareCells(tile, identity.inputs, version);
      for (let n = 0; n < cells.flags.length; n++) if (cells.read(n)) cells.solve(n, 0);
      tile.outputs.flag?.set(cells.flags);
    },

    shader(setup) {
      const { has, wants } = setup;
      const { coolSkin, sea } = chooseSources(has);
      return {
        unread: [
          sea === "t_bulk" ? "t_skin" : "t_bulk",
          ...unreadRadiation(has, coolSkin || wants.net_heat),
          ...(wants.rain_heat ? [] : ["rain_rate"]),
        ],
        module: {
          source,
          imports: [cellShader(version, setup, wants.rain_heat)],
          constants: { SEA_IS_BULK: sea === "t_bulk" },
        },
      };
    },
  };
  return { ...identity, ...kernel } as Kernel<In, CoareOutput, CoareOptions>;
}

export function checkAlbedo({ options: { albedo }, has }: Setup<CoareInput, CoareOutput, CoareOptions>): void {
  if (albedo !== "sun" || (has.sw_down && has.lw_down)) return;
  throw new InputError(
    "An albedo that follows the sun needs sw_down and lw_down: sw_net has had its albedo taken off.",
    {
      code: "missing-input",
      input: has.sw_down ? "lw_down" : "sw_down",
    },
  );
}

/** The WGSL that reads, solves and stores a cell. The kernel adds `fn seaTemperatureAt(at)`. */
export function cellShader(
  version: Version,
  { options, has, numbers }: ShaderSetup<CoareInput, CoareOutput, CoareOptions>,
  readsRain: boolean,
): ShaderModule {
  const helpers = [validityShader(inputs), airShader, similarityShader(), directionSource, stressSource];
  const parts = [weatherSource, profilesSource, coolSkinSource, solverSource, rainSource];
  return {
    source: cellSource,
    imports: [...helpers, radiationShader(albedoOf(options)), version.shader(), ...parts],
    constants: shaderConstants({
      ...constants,
      VERSION: version.constants,
      CONVECTIVE_REST: fitOnUnitInterval((inverse) => convectivePsi(1 / inverse) + 3 * Math.log(inverse)),
      COOL_SKIN: chooseSources(has).coolSkin,
      ONE_HEIGHT: hasOneHeight(numbers),
      READS_RAIN: readsRain,
    }),
  };
}
