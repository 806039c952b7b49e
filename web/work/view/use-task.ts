import { useEffect, useState } from "preact/hooks";
import { describe } from "../../state/notices.js";

/** Does the work again whenever an input changes. The result is always that of the newest inputs. */
export function useTask<Result>(work: () => Promise<Result>, inputs: unknown[]): { result?: Result; problem?: string } {
  const [outcome, setOutcome] = useState<{ inputs: unknown[]; result?: Result; problem?: string }>();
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
  return outcome?.inputs.every((input, at) => input === inputs[at]) ? outcome : {};
}
