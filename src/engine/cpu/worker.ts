// The script of a CPU thread: it computes each tile that it is sent.
import { messageOf } from "../../errors.js";
import { KERNELS } from "../../kernels.js";
import { mapKeys } from "../run.js";
import { slotView, TileComputer, type TileReply, type TileTask } from "./tile-task.js";

const computer = new TileComputer();

function compute(task: TileTask): void {
  const kernel = KERNELS.find(({ name }) => name === task.kernel);
  if (!kernel) throw new Error(`${task.kernel} is not a built-in kernel; run it on an engine with threads: 1.`);
  const inputs = mapKeys(task.inputs, (name) => {
    const input = task.inputs[name];
    return typeof input === "number" ? input : slotView(task.memory, input);
  });
  const outputs = mapKeys(task.outputs, (name) => slotView(task.memory, task.outputs[name]));
  computer.compute(kernel, task, inputs, outputs);
}

globalThis.onmessage = ({ data: task }: MessageEvent<TileTask>): void => {
  let reply: TileReply = { memory: task.memory };
  try {
    compute(task);
  } catch (problem) {
    reply = {
      ...reply,
      problem: { name: problem instanceof Error ? problem.name : "Error", message: messageOf(problem) },
    };
  }
  globalThis.postMessage(reply, { transfer: [task.memory] });
};
