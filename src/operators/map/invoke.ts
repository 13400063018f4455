import type { OperatorFunction } from 'rxjs';
import { checkName, type Callback } from '../../core/arguments.js';
import { badThing } from '../../core/errors.js';
import { mapEach } from '../../core/stages.js';

/** The names of the methods of `T`. */
export type MethodName<T, Name = keyof T> = unknown extends T
  ? PropertyKey
  : Name extends keyof T
    ? T[Name] extends (...args: never) => unknown
      ? Name
      : never
    : never;

/** The arguments of a method, under any of its last four overloads. */
export type MethodArguments<T, Name> =
  T extends Record<
    Name & PropertyKey,
    {
      (...args: infer A): unknown;
      (...args: infer B): unknown;
      (...args: infer C): unknown;
      (...args: infer D): unknown;
    }
  >
    ? A | B | C | D
    : unknown[];

/** What `invoke` gives: the method's result, or the thing where that is nothing. */
export type Invoked<T, Name> =
  T extends Record<Name & PropertyKey, (...args: never) => infer R> ? (R extends null | void ? T : R) : unknown;

/**
 * `thing[name](...args)` for each thing, or the thing itself if that gives `undefined` or `null`.
 *
 * @emits For each thing.
 * @holds Nothing.
 * @example
 * of([5, 1, 7], [3, 2, 1]).pipe(invoke('indexOf', 1)); // → 1, 2
 */
export function invoke<T, Name extends MethodName<T>>(
  name: Name,
  ...args: NoInfer<MethodArguments<T, Name>>
): OperatorFunction<T, Invoked<T, Name>>;
export function invoke(name: PropertyKey, ...args: unknown[]): OperatorFunction<unknown, unknown> {
  checkName('invoke', 'name', name);
  return mapEach((thing, index) => {
    const method = (thing as Record<PropertyKey, unknown> | undefined)?.[name];
    if (typeof method !== 'function') throw badThing('invoke', `a thing with a method ${String(name)}`, index, thing);
    return (method as Callback).apply(thing, args) ?? thing;
  });
}
