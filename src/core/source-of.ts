import { Observable } from 'rxjs';
import { emitAll } from './stages.js';

/** The values of an iterable. RxJS's `from` would take one with a `length` for an array. */
export function sourceOf<T>(values: Iterable<T>): Observable<T> {
  return new Observable((subscriber) => {
    emitAll(subscriber, values);
    subscriber.complete();
  });
}
