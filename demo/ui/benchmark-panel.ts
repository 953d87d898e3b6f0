import { createEngine, type Engine } from "halocline";
import type { App } from "../app.js";
import { largestDifference, REPEATS, type Timing, timeFluxes, wholeYear } from "../physics/benchmark.js";
import { find, table } from "./dom.js";
import { formatCount, formatDuration, formatNumber } from "./format.js";

const CASES = [
  ["bvw", "BVW"],
  ["coare", "COARE 3.6"],
] as const;

export async function openBenchmark(app: App): Promise<void> {
  const dialog = find<HTMLDialogElement>("#benchmark");
  const button = find<HTMLButtonElement>("#benchmark-run");
  const status = find("#benchmark-status");
  find("#benchmark .close").onclick = () => dialog.close();
  button.onclick = () => openBenchmark(app);
  if (!dialog.open) dialog.showModal();
  if (button.disabled) return;

  button.disabled = true;
  const cpu = await createEngine({ backend: "cpu", onWarning: () => {} });
  try {
    const { engine, whyCpu } = await app.machine;
    await compare(whyCpu ? undefined : engine, cpu, (text) => status.replaceChildren(text));
  } catch (problem) {
    status.textContent = `The benchmark stopped. ${problem}`;
  } finally {
    cpu.destroy();
    button.disabled = false;
  }
}

async function compare(gpu: Engine | undefined, cpu: Engine, say: (text: string) => void): Promise<void> {
  const results = find("#benchmark-results");
  const machines = [
    ["WebGPU", gpu?.info.description ?? "not available"],
    ["CPU", cpu.info.description],
  ];
  results.replaceChildren(table("Back ends", machines));
  for (const [algorithm, name] of CASES) {
    say(`Running ${name}…`);
    const weather = await wholeYear(algorithm);
    const onGpu = gpu && (await timeFluxes(gpu, algorithm, weather));
    const onCpu = await timeFluxes(cpu, algorithm, weather);
    const cells = onCpu.outputs.lhf.filter(Number.isFinite).length;
    results.append(table(`${name}, ${formatCount(cells)} ocean cells`, rowsOf(onGpu, onCpu)));
  }
  const caveat = gpu?.info.software ? " This adapter runs shaders on the CPU, so its times are not a GPU’s." : "";
  say(`Twelve months of COADS; the median of ${REPEATS} runs, with upload and read-back.${caveat}`);
}

function rowsOf(gpu: Timing | undefined, cpu: Timing): string[][] {
  const onCpu = ["CPU", formatDuration(cpu.milliseconds)];
  if (!gpu) return [onCpu];
  const ratio = cpu.milliseconds / gpu.milliseconds;
  const verdict = `${formatNumber(Math.max(ratio, 1 / ratio), 1)} times ${ratio >= 1 ? "faster" : "slower"}`;
  const difference = (name: keyof Timing["outputs"], unit: string): string => {
    const largest = largestDifference(gpu.outputs[name], cpu.outputs[name]);
    return Number.isNaN(largest)
      ? "some cells are missing in one"
      : `${largest.toExponential(1).replace("-", "−")} ${unit}`;
  };
  return [
    ["WebGPU", `${formatDuration(gpu.milliseconds)} (${verdict})`],
    onCpu,
    ["Largest difference in latent heat", difference("lhf", "W m⁻²")],
    ["in sensible heat", difference("shf", "W m⁻²")],
    ["in stress", difference("tau", "N m⁻²")],
  ];
}
