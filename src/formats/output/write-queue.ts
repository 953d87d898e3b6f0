/** Lets writes run behind the computation, within a bound on the memory that they hold. */
export class WriteQueue {
  private readonly running = new Set<Promise<void>>();
  private bytes = 0;
  private failure?: { problem: unknown };

  constructor(
    private readonly maxBytes = 2 ** 25,
    private readonly maxTasks = 16,
  ) {}

  /** Starts a task once there is room for it. Rejects if an earlier one failed. */
  async add(bytes: number, task: () => Promise<void>): Promise<void> {
    while (this.running.size >= this.maxTasks || (this.running.size > 0 && this.bytes + bytes > this.maxBytes)) {
      await Promise.race(this.running);
    }
    if (this.failure) throw this.failure.problem;
    this.bytes += bytes;
    const done: Promise<void> = task()
      .catch((problem: unknown) => {
        this.failure ??= { problem };
      })
      .finally(() => {
        this.bytes -= bytes;
        this.running.delete(done);
      });
    this.running.add(done);
  }

  /** Waits for every task. Rejects if any failed. */
  async drain(): Promise<void> {
    while (this.running.size > 0) await Promise.all(this.running);
    if (this.failure) throw this.failure.problem;
  }

  /** Refuses further tasks, and waits for those under way, however they end. */
  async close(): Promise<void> {
    this.failure ??= { problem: new Error("The output is already closed.") };
    await Promise.all(this.running);
  }
}
