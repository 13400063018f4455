import { from, type ObservableInput, type OperatorFunction } from 'rxjs';
import { collect } from '../core/collect.js';

/** All that an input gives, or `undefined` if it does not end synchronously. Its error is thrown. */
export function valuesOf<T>(input: ObservableInput<T>): T[] | undefined {
  if (Array.isArray(input)) return input as T[];
  const { values, ending } = collect(from(input));
  if (ending && 'error' in ending) throw ending.error;
  return ending && values;
}

/** What a synchronous operator gives for these things. */
export function outputsOf<T, R>(things: readonly T[], operator: OperatorFunction<T, R>): R[] {
  return valuesOf(from(things).pipe(operator))!;
}

export function resultOf<T, R>(things: readonly T[], aggregate: OperatorFunction<T, R>): R {
  return outputsOf(things, aggregate)[0];
}
