import { setImmediate as turn } from "node:timers/promises";
import { expect, test } from "vitest";
import { runOverlapped } from "../../src/jobs/loop.js";

function stages(failing?: string) {
  const events: string[] = [];
  const active = new Set<string>();
  const work = async (name: string, turns: number) => {
    events.push(name);
    active.add(name);
    for (let i = 0; i < turns; i++) await turn();
    active.delete(name);
    if (name === failing) throw new Error(name);
  };
  async function* blocks() {
    for (let i = 0; i < 8; i++) yield await work(`read ${i}`, 1).then(() => i);
  }
  const compute = (i: number) => work(`compute ${i}`, i % 2 ? 1 : 9).then(() => 10 * i);
  return {
    events,
    active,
    blocks: blocks(),
    compute,
    write: (_: number, result: number) => work(`write ${result}`, 2),
  };
}

test("blocks are written in order, while the next is computed and no more than one further is read", async () => {
  const run = stages();
  await runOverlapped(run);
  const at = (event: string) => run.events.indexOf(event);
  for (let i = 0; i < 5; i++) {
    expect(at(`write ${10 * i}`)).toBeGreaterThan(Math.max(at(`compute ${i + 1}`), at(`read ${i + 2}`)));
    expect(at(`write ${10 * i}`)).toBeLessThan(Math.min(at(`write ${10 * i + 10}`), at(`read ${i + 3}`)));
  }
  expect(run.events).toHaveLength(24);
});

test.each(["read 3", "compute 3", "write 30"])(
  "a fault in %s ends the run once nothing is under way",
  async (failing) => {
    const run = stages(failing);
    await expect(runOverlapped(run)).rejects.toThrow(failing);
    expect([run.active.size, run.events.includes("read 7")]).toEqual([0, false]);
  },
);
