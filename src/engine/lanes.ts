/**
 * Runs `work` on each item, `lanes` at a time. After a failure no more are begun, and those under way are awaited,
 * so that nothing touches the job's memory once the promise has settled.
 */
export async function inLanes<Item>(
  items: readonly Item[],
  lanes: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  let next = 0;
  const problems: unknown[] = [];
  const lane = async (): Promise<void> => {
    while (next < items.length && problems.length === 0) {
      await work(items[next++]).catch((problem: unknown) => problems.push(problem));
    }
  };
  await Promise.all(Array.from({ length: lanes }, lane));
  if (problems.length > 0) throw problems[0];
}
