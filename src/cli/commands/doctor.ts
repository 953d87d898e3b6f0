import { availableParallelism } from "node:os";
import { FaultTolerantEngine } from "../../engine/engine.js";
import { nodePlatform } from "../../engine/platform/node.js";
import { UnloadableError } from "../../engine/platform/unloadable.js";
import { InputError, messageOf } from "../../errors.js";
import { twoColumns } from "../arguments.js";
import { BACKEND_FLAG, type Command, type Context } from "../command.js";

const LIMITS = [
  "maxStorageBufferBindingSize",
  "maxBufferSize",
  "maxStorageBuffersPerShaderStage",
  "maxComputeInvocationsPerWorkgroup",
  "maxComputeWorkgroupsPerDimension",
] as const;

const ADVICE = `To compute on a GPU:
${twoColumns([
  [
    "Linux",
    "Install the Vulkan loader (libvulkan1 or vulkan-loader) and your card's driver: NVIDIA's, or mesa-vulkan-drivers for AMD and Intel.",
  ],
  ["", "With no GPU, mesa-vulkan-drivers 25 or later gives lavapipe, and an installed Chromium lends SwiftShader."],
  [
    "",
    "With no root, install conda-forge's mesa-lavapipe and libvulkan-loader, and add that environment's lib folder to LD_LIBRARY_PATH.",
  ],
  [
    "macOS",
    "Metal is built in. Update macOS, and use a Node built for your processor; a virtual machine may have no Metal.",
  ],
  ["Windows", "Update the graphics driver to one with Direct3D 12."],
])}`;

export const command: Command = {
  usage: "",
  description: "Reports the adapter and its limits, and checks two kernels on it against the float64 oracle.",
  flags: {
    backend: { ...BACKEND_FLAG, description: "With gpu, having no adapter is a failure; with cpu, none is looked for" },
  },

  async run(args, context) {
    const machine = `${process.platform} ${process.arch}, ${availableParallelism()} cores`;
    context.print(`halocline ${HALOCLINE_VERSION} on Node ${process.version}, ${machine}`);
    if (args.value("backend") === "cpu") return context.print("The CPU back end needs nothing else.");
    const auto = await FaultTolerantEngine.open(nodePlatform, { backend: "auto" });
    let gpu: FaultTolerantEngine | undefined;
    try {
      gpu = auto.device ? auto : await FaultTolerantEngine.open(nodePlatform, { backend: "gpu" });
    } catch (problem) {
      if (problem instanceof InputError) throw problem;
      context.print(`Adapter: none, because ${auto.whyCpu ?? messageOf(problem)}.`);
    }
    try {
      const agrees = gpu ? await reportAdapter(gpu, context) : true;
      context.print(`With --backend auto, large jobs run on: ${auto.info.description}`);
      if (!gpu || gpu.info.software) context.print(`\n${(gpu ? undefined : await loadingAdvice()) ?? ADVICE}`);
      if (!agrees) throw new Error("This driver computes wrongly. Update it, or use --backend cpu.");
      if (!gpu && args.value("backend") === "gpu") throw new Error("There is no WebGPU adapter.");
    } finally {
      gpu?.destroy();
      auto.destroy();
    }
  },
};

/** What to do, if the webgpu package is what stands in the way. No driver would help then. */
async function loadingAdvice(): Promise<string | undefined> {
  const problem: unknown = await nodePlatform.requestAdapter().catch((thrown: unknown) => thrown);
  return problem instanceof UnloadableError ? `To compute on a GPU: ${problem.remedy}` : undefined;
}

/** Prints the adapter and the check, and returns whether it agrees with the oracle. */
async function reportAdapter(engine: FaultTolerantEngine, { print }: Context): Promise<boolean> {
  const { limits, features } = engine.device as GPUDevice;
  print(`Adapter: ${engine.info.description}`);
  print("Limits in use:");
  print(
    twoColumns([
      ...LIMITS.map((name) => [name, String(limits[name])] as const),
      ["timestamp queries", features.has("timestamp-query") ? "yes" : "no"],
    ]),
  );
  const findings = await engine.findings();
  print("Largest difference from the float64 oracle:");
  const rows = findings.map(({ subject, difference, allowed, unit }): [string, string] => [
    subject,
    `${difference.toPrecision(2)} ${unit} (${allowed} allowed): ${difference <= allowed ? "ok" : "WRONG"}`,
  ]);
  print(twoColumns(rows));
  return findings.every(({ difference, allowed }) => difference <= allowed);
}
