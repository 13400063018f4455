import { isDate } from '../../algorithms/kinds.js';
import { Best, SlidingBest, type Beats, type Contender } from '../../algorithms/statistics/best.js';
import { aggregate, type Aggregate } from '../../core/aggregate.js';
import { readArguments, type Callback } from '../../core/arguments.js';
import type { Reader } from '../../core/definition.js';
import { badThing } from '../../core/errors.js';
import { compareKeys, isMissing, keyReader } from '../../core/order.js';
import { bestPlugin } from '../../views/plugins/best.js';
import { statisticChecks, type StatisticOptions } from './numbers.js';

export const LEAST = -1;
export const GREATEST = 1;

/** Reads `(key?, options?)`, and makes the reader that gives each thing its checked key. */
export function readContenders(
  operator: string,
  args: unknown[],
): [Reader<unknown, Contender<unknown>>, StatisticOptions, Callback | undefined] {
  const [pick, options] = readArguments<StatisticOptions>(operator, args, statisticChecks);
  const takesMissing = (key: unknown, index: number): boolean => {
    if (options.skipMissing) return false;
    if (key == null) throw badThing(operator, 'a key to order by', index, key);
    return true;
  };
  return [contenderReader(operator, pick, takesMissing), options, pick];
}

/** Gives each thing its checked key. One whose key is missing gets NaN, unless `takesMissing` has it passed over. */
export function contenderReader(
  operator: string,
  pick: Callback | undefined,
  takesMissing: (key: unknown, index: number) => boolean = () => true,
): Reader<unknown, Contender<unknown>> {
  return (into, unread) => {
    const readKey = keyReader(operator);
    let shown = 0;
    return (thing) => {
      const index = shown++ + (unread?.() ?? 0);
      const key = pick ? pick(thing) : thing;
      const missing = isMissing(key);
      if (missing && !takesMissing(key, index)) return false;
      into.add({ thing, key: missing ? NaN : readKey(key, index), index, isDate: !missing && isDate(key) });
      return true;
    };
  };
}

/** The rule of `min` or `max`: the first NaN beats everything, and of equals the first stays. */
export function beats(operator: string, direction: number): Beats {
  return ({ key, index }, { key: earlier }) =>
    earlier === earlier && (key !== key || compareKeys(operator, earlier, key, index) * direction < 0);
}

export function bestAggregate(operator: string, direction: number, args: unknown[]): Aggregate<unknown, unknown> {
  const rule = beats(operator, direction);
  const [read, options, pick] = readContenders(operator, args);
  return aggregate({
    kind: operator,
    options,
    read,
    create: () => new Best(rule, pick),
    sliding: () => new SlidingBest(rule),
    plugin: bestPlugin,
  });
}
