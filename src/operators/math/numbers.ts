import { checkBoolean, numberThat, readArguments, type Checks } from '../../core/arguments.js';
import type { Reader } from '../../core/definition.js';
import { badThing } from '../../core/errors.js';

export interface StatisticOptions {
  /** Pass over NaN, `null` and `undefined`. Otherwise NaN makes the result NaN, and the other two are errors. */
  readonly skipMissing?: boolean;
}

/** Options under which a value may be `null` or `undefined`. */
export type Skipping<Options> = Options & { readonly skipMissing: true };

export type Maybe<T> = T | null | undefined;

/** The arguments of a statistic that picks a number from each thing. */
export type Picking<T, Options, N = number> =
  [value: (thing: T) => N, options?: Options] | [value: (thing: T) => Maybe<N>, options: Skipping<Options>];

export const statisticChecks: Checks<StatisticOptions> = { skipMissing: checkBoolean };

export const checkShare = /* @__PURE__ */ numberThat('a number from 0 to 1', (value) => value >= 0 && value <= 1);

/** Reads `(value?, options?)`, and makes the reader that picks and checks the number of each thing. */
export function readNumbers<Options extends StatisticOptions>(
  operator: string,
  args: readonly unknown[],
  checks: Checks<Options>,
): [Reader<unknown, number>, Options] {
  const [pick, options] = readArguments(operator, args, checks);
  const { skipMissing } = options;
  const read: Reader<unknown, number> = (into, unread) => {
    let index = -1;
    return (thing) => {
      index++;
      const value = pick ? pick(thing) : thing;
      if (skipMissing && (value == null || value !== value)) return false;
      if (typeof value !== 'number') throw badThing(operator, 'a number', index + (unread?.() ?? 0), value);
      into.add(value);
      return true;
    };
  };
  return [read, options];
}
