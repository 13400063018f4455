import type { OperatorFunction } from 'rxjs';
import type { OperatorPlugin } from '../compile.js';
import { readsOf, unknownFacts, type Operator, type Part } from '../part.js';
import type { Keyed } from './partition.js';
import { perKeyPlan } from './per-key.js';

/** What is known of a `perKey` follows from the parts of the operator that it runs for each key. */
export function perKeyPlugin(keyed: Keyed, operator: OperatorFunction<never, unknown>): OperatorPlugin {
  return (kit, partsOf) => {
    const parts = partsOf(operator as Operator);
    const reads = readsOf(parts) === 'all' ? 'all' : 'as they come';
    const rerunReason = parts.find((part) => part.rerunReason)?.rerunReason;
    const firstWaiting = parts.findIndex((part) => part.reads === 'all');
    const cut = firstWaiting < 0 ? parts.length : firstWaiting;
    if (!emitsWhenItEnds(parts, cut)) {
      return { ...unknownFacts(rerunReason ?? 'the results of its keys are interleaved'), reads };
    }
    const plans = parts.map((part) => part.plan ?? kit.rerunPlan([part]));
    const plan = perKeyPlan(kit, keyed, plans.slice(0, cut), plans.slice(cut));
    return { plan, rerunReason, reads, gives: 'many', mayChangeThings: parts.some((part) => part.mayChangeThings) };
  };
}

/**
 * Whether a key's parts give all their results at one moment, which their stages can name: the end of the input, or the
 * row at which they stop. Only then can the results of the keys be put in order. `cut` is the first part that waits.
 */
function emitsWhenItEnds(parts: readonly Part[], cut: number): boolean {
  // Nobody knows when another's operator, such as RxJS's `take`, will emit or stop.
  if (parts.some(({ plan, reads }) => !plan && reads !== 'as they come')) return false;
  const givesOne = parts.filter(({ gives }) => gives !== 'one for each').at(-1)?.gives === 'one';
  // `first(3)` alone emits at three moments.
  if (cut === parts.length && !givesOne) return false;
  const isHeldBack = (index: number): boolean => readsOf(parts.slice(index)) === 'all';
  // `prepend(0), first()` has ended before the key's first row.
  if (parts.some(({ actsAtOnce }, index) => actsAtOnce && !isHeldBack(index))) return false;
  // `filter, any` stops at a row of the input, but `merge, any` at a member of one, which has another slot.
  const stopper = parts
    .slice(0, cut)
    .map(({ reads }) => reads)
    .lastIndexOf('may stop');
  return (
    stopper < 0 ||
    (!!parts[stopper].reportsStopRow && parts.slice(0, stopper).every(({ emitsOnArrival }) => emitsOnArrival))
  );
}
