import { collect } from '../../core/collect.js';
import { FrozenList } from '../frozen-list.js';
import { replayOf, type List, type Outcome } from '../list.js';
import type { Operator, Part } from '../part.js';
import { withExactTotals } from './exact.js';
import { pipelineOf } from './pipeline.js';
import { limitsOf } from './vast.js';

/** The real operators of some parts, as one, for one run. */
export function freshOperator(parts: readonly Part[], exact: boolean): Operator {
  const withLimits = parts.map(limitsOf).find(Boolean);
  const operators = withLimits ? withLimits(parts) : parts.map(({ operator }) => operator);
  return pipelineOf(exact ? operators.map(withExactTotals) : operators);
}

/** Runs an operator over the whole of its input. This defines the right answer. */
export function runOperator(operator: Operator, input: Outcome): Outcome {
  // RxJS would turn a throw from our own list into a failure of the operator, and so hide it.
  const ownErrors: unknown[] = [];
  const things: List = {
    size: input.things.size,
    slice(start, end) {
      try {
        return input.things.slice(start, end);
      } catch (error) {
        ownErrors.push(error);
        throw error;
      }
    },
  };
  const { values, ending } = collect(operator(replayOf(() => ({ things, failure: input.failure }))));
  if (ownErrors.length > 0) throw ownErrors[0];
  const failure = ending ?? { error: new TypeError('KnifeSubject: an operator did not finish synchronously') };
  return { things: FrozenList.of(values), failure: 'error' in failure ? { error: failure.error } : undefined };
}
