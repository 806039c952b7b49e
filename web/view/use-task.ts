import { useEffect, useState } from "preact/hooks";
import { describe } from "../state/notices.js";

interface Outcome<Result> {
  result?: Result;
  problem?: string;
  /** The latest result, even while it is being worked out again. */
  last?: Result;
}

/** Does the work again whenever an input changes. `result` and `problem` are always those of the newest inputs. */
export function useTask<Result>(work: () => Promise<Result>, inputs: unknown[]): Outcome<Result> {
  const [outcome, setOutcome] = useState<Outcome<Result> & { inputs: unknown[] }>();
  useEffect(() => {
    let isWanted = true;
    work().then(
      (result) => isWanted && setOutcome({ inputs, result }),
      (error) => isWanted && setOutcome({ inputs, problem: describe(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, inputs);
  const isCurrent = outcome?.inputs.every((input, at) => input === inputs[at]);
  return { ...(isCurrent && outcome), last: outcome?.result };
}
