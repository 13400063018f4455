import { expectTypeOf } from 'expect-type';
import { NEVER, type Observable } from 'rxjs';

export const stream = <T>(): Observable<T> => NEVER;

/** Starts an assertion on the type of what an observable emits. */
export const emits = <T>(source: Observable<T>) => (expect(source.subscribe).toBeDefined(), expectTypeOf<T>());
