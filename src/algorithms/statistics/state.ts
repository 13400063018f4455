import { isPlainObject } from '../kinds.js';

/** Tests a piece of a saved state, which may have been damaged on its way. */
export type Test<T> = (value: unknown) => value is T;

export const isNumber = (value: unknown): value is number => typeof value === 'number';
export const isFiniteNumber = (value: unknown): value is number => Number.isFinite(value);
export const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
export const isBoolean = (value: unknown): value is boolean => typeof value === 'boolean';
export const isList = (value: unknown): value is unknown[] => Array.isArray(value);

export function listOf<T>(test: Test<T>): Test<T[]> {
  return (value): value is T[] => Array.isArray(value) && value.every(test);
}

/** Pairs of a key and how often it came, which is at least once. */
export function countsOf<K>(test: (key: unknown) => boolean): Test<[key: K, count: number][]> {
  return listOf(
    (pair): pair is [K, number] =>
      Array.isArray(pair) && pair.length === 2 && test(pair[0]) && isCount(pair[1]) && pair[1] > 0,
  );
}

export function checkState(sound: boolean, name: string): asserts sound {
  if (!sound) throw new TypeError(`"${name}" is missing or damaged`);
}

/** One field of a saved state. With no test, it need only be there. */
export function field<T = unknown>(state: unknown, name: string, test?: Test<T>): T {
  checkState(isPlainObject(state) && Object.hasOwn(state, name) && (!test || test(state[name])), name);
  return state[name] as T;
}
