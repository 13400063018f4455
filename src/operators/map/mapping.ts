import { identity, type OperatorFunction } from 'rxjs';
import { entriesOf } from '../../algorithms/kinds.js';
import { checkBoolean, readArguments } from '../../core/arguments.js';
import { badThing } from '../../core/errors.js';
import { expanding } from '../../core/stages.js';

export interface MappingOptions {
  /** Work on the keys alone. */
  readonly keys?: boolean;
  /** Work on the values alone. */
  readonly values?: boolean;
}

/** The keys of a `Map` or a plain object. */
export type MappingKey<T> = T extends ReadonlyMap<infer K, unknown> ? K : `${Exclude<keyof T, symbol>}`;

/** The values of a `Map` or a plain object. */
export type MappingValue<T> = T extends ReadonlyMap<unknown, infer V> ? V : T[Exclude<keyof T, symbol>];

/** The arguments that `mapping` gives its callback under these options. */
export type MappingArguments<T, Options> = Options extends { keys: true }
  ? [key: MappingKey<T>]
  : Options extends { values: true }
    ? [value: MappingValue<T>]
    : [key: MappingKey<T>, value: MappingValue<T>];

/** What `mapping` gives with no callback. */
export type Mapped<T, Options> = MappingArguments<T, Options> extends [infer One] ? One : MappingArguments<T, Options>;

/**
 * For each entry of each `Map` or plain object: `fn(key, value)`, or with no `fn` the pair. With `keys` or `values`,
 * the same for that half alone.
 *
 * @emits For each entry.
 * @holds Nothing.
 * @example
 * of({ a: 1, b: 2 }).pipe(mapping((key, value) => key.repeat(value))); // → 'a', 'bb'
 * of({ a: 1, b: 2 }).pipe(mapping({ values: true })); // → 1, 2
 */
export function mapping<T extends object, R, const Options extends MappingOptions = MappingOptions>(
  fn: (...args: MappingArguments<T, Options>) => R,
  options?: Options,
): OperatorFunction<T, R>;
export function mapping<T extends object, const Options extends MappingOptions = MappingOptions>(
  options?: Options,
): OperatorFunction<T, Mapped<T, Options>>;
export function mapping(...args: unknown[]): OperatorFunction<unknown, unknown> {
  const checks = { keys: checkBoolean, values: checkBoolean };
  const [fn, { keys, values }] = readArguments<MappingOptions>('mapping', args, checks);
  if (keys && values) throw new TypeError('mapping: give keys or values, not both; with neither you get both');
  return expanding(function* (thing, index) {
    const entries = entriesOf(thing);
    if (!entries) throw badThing('mapping', 'a Map or a plain object', index, thing);
    for (const [key, value] of entries) {
      if (keys || values) yield (fn ?? identity)(keys ? key : value);
      else yield fn ? fn(key, value) : [key, value];
    }
  });
}
