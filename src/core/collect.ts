import type { Observable } from 'rxjs';
import { Gate } from './gate.js';
import type { Ending } from './inlet.js';

/**
 * All that an observable gives during `subscribe`, stopping at one more than `most`. If it has not ended by then, it is
 * released and has no `ending`.
 */
export function collect<T>(source: Observable<T>, most = Infinity): { values: T[]; ending?: Ending } {
  const values: T[] = [];
  let ending: Ending | undefined;
  const gate: Gate<T> = new Gate({
    next: (value) => values.push(value) > most && gate.unsubscribe(),
    error: (error: unknown) => (ending = { error }),
    complete: () => (ending = {}),
  });
  source.subscribe(gate).unsubscribe();
  return { values, ending };
}
