import type { OperatorFunction } from 'rxjs';
import { checkName } from '../../core/arguments.js';
import { LACKING, picking, type OneOrTuple, type Picker } from './picking.js';

/** The type at a name or dotted path, in the members of `T` that have it. */
export type At<T, Path> = unknown extends T
  ? T
  : T extends null | undefined
    ? never
    : Path extends keyof T
      ? T[Path]
      : Path extends `${infer Head}.${infer Tail}`
        ? At<At<T, Head>, Tail>
        : [T, Path] extends [readonly (infer Member)[], `${number}`]
          ? Member
          : never;

type NameIn<T> = T extends unknown ? keyof T : never;

/** The paths as given, with the names of `T` in place of one that leads nowhere, for the compiler to suggest. */
export type Paths<T, Given> = { [I in keyof Given]: [At<T, Given[I]>] extends [never] ? NameIn<T> : Given[I] };

/** What `attrs` gives for these paths. */
export type Attrs<T, Given> = OneOrTuple<{ -readonly [I in keyof Given]: At<T, Given[I]> }>;

/**
 * A property of each thing, or a tuple of several. Inherited properties and dotted paths work. A thing that lacks one
 * is skipped, as `null` is.
 *
 * @emits For each thing that has them all.
 * @holds Nothing.
 * @example
 * of({ name: 'Oslo', at: { lat: 60 } }).pipe(attrs('name', 'at.lat')); // → ['Oslo', 60]
 */
export function attrs<T, const Names extends readonly [PropertyKey, ...PropertyKey[]]>(
  ...names: Names extends Paths<T, Names> ? Names : NoInfer<Paths<T, Names>>
): OperatorFunction<T, Attrs<T, Names>>;
export function attrs(...names: PropertyKey[]): OperatorFunction<unknown, unknown> {
  return picking('attrs', names.map(pickerOf));
}

function pickerOf(name: PropertyKey): Picker {
  checkName('attrs', 'a name', name);
  const path = typeof name === 'string' ? name.split('.') : [];
  return (thing) => {
    // A key with a dot in it, as flat log records have, comes before the path that it spells.
    const whole = property(thing, name);
    return whole === LACKING && path.length > 1 ? path.reduce(property, thing) : whole;
  };
}

function property(thing: unknown, name: PropertyKey): unknown {
  if (thing == null || thing === LACKING || !(name in Object(thing))) return LACKING;
  return (thing as Record<PropertyKey, unknown>)[name];
}
