import { distinctUntilChanged, map, type Observable } from 'rxjs';
import type { Moment } from '../moment.js';
import type { Delivery } from './delivery.js';
import type { ExpiryTimer } from './expiry-timer.js';

/**
 * The present moment, and each later one that looks different: what `snapshots$` and selects show. It outlives
 * completion, but not an error.
 */
export function momentsOf(delivery: Delivery, timer: ExpiryTimer): Observable<Moment> {
  return delivery.observe((subscriber) => {
    let last = delivery.shownMoment();
    subscriber.add(timer.retain());
    subscriber.next(last);
    return {
      moment: (moment) => {
        if (moment.appearance !== last.appearance) subscriber.next((last = moment));
      },
      end: (ending) => {
        if ('error' in ending) subscriber.error(ending.error);
      },
      close: () => subscriber.complete(),
    };
  });
}

/** One fact about the subject, now and whenever it differs. It never fails, and it keeps no timer running. */
export function factOf<T>(
  delivery: Delivery,
  read: (moment: Moment) => T,
  same?: (a: T, b: T) => boolean,
): Observable<T> {
  const moments = delivery.observe<Moment>((subscriber) => {
    subscriber.next(delivery.shownMoment());
    return { moment: (moment) => subscriber.next(moment), close: () => subscriber.complete() };
  });
  return moments.pipe(map(read), distinctUntilChanged(same));
}
