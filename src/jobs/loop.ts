/** The three stages that every block of a file goes through. */
export interface Stages<Block, Result> {
  readonly blocks: AsyncIterable<Block>;
  compute(block: Block): Promise<Result>;
  /** Called in the order of the blocks, one at a time. */
  write(block: Block, result: Result): Promise<void>;
}

/**
 * Runs the stages side by side: while one block is written, the next is computed and the one after is read.
 * No more than these three are held, so memory does not depend on the size of the file.
 */
export async function runOverlapped<Block, Result>({ blocks, compute, write }: Stages<Block, Result>): Promise<void> {
  const source = blocks[Symbol.asyncIterator]();
  const underWay = new Set<Promise<unknown>>();
  const start = <T>(work: Promise<T>): Promise<T> => {
    const settled: Promise<unknown> = work.catch(() => {}).then(() => underWay.delete(settled));
    underWay.add(settled);
    return work;
  };
  try {
    let previous: { block: Block; result: Promise<Result> } | undefined;
    for (let reading = start(source.next()); ; ) {
      const next = await reading;
      // The engine gets its next block before it has finished the last, so that it never waits for us.
      const current = next.done ? undefined : { block: next.value, result: start(compute(next.value)) };
      if (current) reading = start(source.next());
      if (previous) await write(previous.block, await previous.result);
      if (current === undefined) return;
      previous = current;
    }
  } finally {
    // After a fault, nothing may still be using the files or the engine that the caller is about to close.
    await Promise.all(underWay);
  }
}

/** Runs one stage at a time, and returns how long each took in all [s]. */
export async function runInTurn<Block, Result>(
  stages: Stages<Block, Result>,
): Promise<Record<"read" | "compute" | "write", number>> {
  const seconds = { read: 0, compute: 0, write: 0 };
  let since = performance.now();
  const lap = (stage: keyof typeof seconds): void => {
    const now = performance.now();
    seconds[stage] += (now - since) / 1000;
    since = now;
  };
  for await (const block of stages.blocks) {
    lap("read");
    const result = await stages.compute(block);
    lap("compute");
    await stages.write(block, result);
    lap("write");
  }
  return seconds;
}
