import type { OperatorFunction } from 'rxjs';
import { isIterable, isPlainObject } from '../../algorithms/kinds.js';
import { checkArray, checkFunction, checkPlainObject, readOptions, type Callback } from '../../core/arguments.js';
import { badThing } from '../../core/errors.js';
import { mapEach } from '../../core/stages.js';
import { callSpread } from '../../core/things.js';
import type { ArgmapOptions, SpreadArguments } from './argmap.js';

export interface KwargmapOptions<
  Params extends readonly unknown[] = readonly unknown[],
  Keywords = object,
> extends ArgmapOptions<Params> {
  /** Keywords that are added to those of each thing, and win over them. */
  readonly keywords?: Keywords;
}

/** A thing for `kwargmap`: arguments, and keywords. */
export type Call = readonly [args: Iterable<unknown>, keywords: object];

/** The arguments that `kwargmap` makes of a call. */
export type CallArguments<T extends Call, Params extends readonly unknown[], Keywords> = [
  ...SpreadArguments<T[0]>,
  ...Params,
  Omit<T[1], keyof Keywords> & Keywords,
];

/**
 * For things `[args, kw]`: `fn(...args, ...params, { ...kw, ...keywords })`.
 *
 * @emits For each thing.
 * @holds Nothing.
 * @example
 * const call: [[number, number], { unit: string }] = [[2, 3], { unit: 'm²' }];
 * of(call).pipe(kwargmap((width, height, { unit }) => `${width * height} ${unit}`)); // → '6 m²'
 */
export function kwargmap<T extends Call, R, Params extends readonly unknown[] = [], Keywords extends object = object>(
  fn: (...args: CallArguments<T, Params, NoInfer<Keywords>>) => R,
  options?: KwargmapOptions<Params, Keywords>,
): OperatorFunction<T, R>;
export function kwargmap(fn: unknown, options?: unknown): OperatorFunction<unknown, unknown> {
  checkFunction('kwargmap', 'fn', fn);
  const given = readOptions<KwargmapOptions>('kwargmap', options, { params: checkArray, keywords: checkPlainObject });
  const params = [...(given.params ?? [])];
  const keywords = { ...given.keywords };
  return mapEach((thing, index) => {
    if (!isCall(thing)) throw badThing('kwargmap', 'an [args, keywords] pair', index, thing);
    return callSpread('kwargmap', fn as Callback, [...thing[0], ...params, { ...thing[1], ...keywords }], index);
  });
}

function isCall(thing: unknown): thing is Call {
  return Array.isArray(thing) && thing.length === 2 && isIterable(thing[0]) && isPlainObject(thing[1]);
}
