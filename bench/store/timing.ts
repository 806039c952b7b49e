export interface Time {
  ms: number;
  /** Processor time of all threads, which other work on the machine disturbs less than the clock. */
  cpuMs: number;
}

export const median = (numbers: number[]): number =>
  numbers.toSorted((left, right) => left - right)[numbers.length >> 1];
export const rounded = (number: number): number => Number(number.toPrecision(3));

/** The median time of each action. The actions take turns, so that other work on the machine falls on all alike. */
export async function timeInTurns(turns: number, ...actions: (() => unknown)[]): Promise<Time[]> {
  const runs = actions.map((): Time[] => []);
  for (let turn = 0; turn < turns; turn++)
    for (const [nth, action] of actions.entries()) {
      const [start, usage] = [performance.now(), process.cpuUsage()];
      await action();
      const { user, system } = process.cpuUsage(usage);
      runs[nth].push({ ms: performance.now() - start, cpuMs: (user + system) / 1000 });
    }
  return runs.map((times) => ({
    ms: median(times.map(({ ms }) => ms)),
    cpuMs: median(times.map(({ cpuMs }) => cpuMs)),
  }));
}
