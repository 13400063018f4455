import { Observable } from 'rxjs';
import { Gate } from './gate.js';
import { sendEnding, type Ending } from './inlet.js';
import { emitAll } from './stages.js';

/** The values, then the ending. RxJS's `from` would take a list with a `length` for an array. */
export function sourceOf<T>(values: Iterable<T>, ending: Ending = {}): Observable<T> {
  return new Observable((subscriber) => {
    emitAll(subscriber, values);
    sendEnding(subscriber, ending);
  });
}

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
