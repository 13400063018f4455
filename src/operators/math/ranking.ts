import type { Contender } from '../../algorithms/statistics/best.js';
import { Leaders, SlidingLeaders, type LeaderRules } from '../../algorithms/statistics/leaders.js';
import { slidingByPouring } from '../../algorithms/statistics/sliding.js';
import { aggregate, type Aggregate } from '../../core/aggregate.js';
import { checkBoolean, limitFrom, readArguments, refuseExtra } from '../../core/arguments.js';
import { compareKeys, kindOf } from '../../core/order.js';
import { leadersPlugin } from '../../views/plugins/leaders.js';
import { contenderReader } from './contest.js';

export interface TiesOptions {
  /** Also give all that equal the last of the `n`, so that a tie is never cut. */
  readonly ties?: boolean;
}

/** `largest` or `smallest`, from its arguments after `n`. */
export function rankingAggregate(
  operator: 'largest' | 'smallest',
  n: number,
  args: unknown[],
): Aggregate<unknown, unknown[]> {
  limitFrom(0)(operator, 'n', n);
  refuseExtra(operator, args.slice(2));
  const [key, { ties = false }] = readArguments<TiesOptions>(operator, args, { ties: checkBoolean });
  const rules: LeaderRules = { n, ties, compare: rankOrder(operator, operator === 'largest' ? -1 : 1) };
  return aggregate<unknown, unknown[], Contender<unknown>>({
    kind: operator,
    options: { n, ties },
    read: contenderReader(operator, key),
    create: () => new Leaders(rules),
    sliding: () => new SlidingLeaders(rules),
    slidingParts: () => slidingByPouring(new SlidingLeaders(rules)),
    plugin: leadersPlugin,
  });
}

/** The order of `sort`, in which missing keys are equal, and last either way. */
function rankOrder(operator: string, sign: number): LeaderRules['compare'] {
  return (a, b) => {
    if (Number.isNaN(a.key) || Number.isNaN(b.key)) return Number(Number.isNaN(a.key)) - Number(Number.isNaN(b.key));
    if (typeof a.key !== typeof b.key || a.isDate !== b.isDate) checkSameKind(operator, a, b);
    return sign * compareKeys(operator, a.key, b.key, b.index);
  };
}

/** The keys of one stream are checked as they are read, so only those that were stored can differ. */
function checkSameKind(operator: string, a: Contender<unknown>, b: Contender<unknown>): void {
  const [first, second] = [a, b].map((contender) => (contender.isDate ? 'a date' : kindOf(contender.key)));
  if (first !== second) throw new TypeError(`${operator}: cannot order a key that is ${first} against ${second}`);
}
