import { defer, distinctUntilChanged, finalize, map, type Observable } from 'rxjs';
import { close } from '../history/history.js';
import type { Appearance, Moment } from '../moment.js';
import type { Delivery } from './delivery.js';
import type { ExpiryTimer } from './expiry-timer.js';

/**
 * The present moment, and each later one that looks different: what `snapshots$` and selects show. It outlives
 * completion, but not an error.
 */
export function momentsOf(delivery: Delivery, timer: ExpiryTimer): Observable<Moment> {
  return delivery.observe((subscriber) => {
    // The moment itself would keep its whole history alive.
    let shown: Appearance | undefined;
    const first = delivery.shownMoment();
    subscriber.add(timer.retain());
    const show = (moment: Moment): void => {
      shown = moment.appearance;
      // The error of a derived subject follows at once.
      if (!moment.state.values.failure) subscriber.next(moment);
    };
    show(first);
    return {
      // Whether a gesture can be undone depends on `equals`.
      prepare: ({ history }) => void close(history),
      moment: (moment) => {
        if (moment.appearance !== shown) show(moment);
      },
      end: (ending) => {
        if ('error' in ending) subscriber.error(ending.error);
      },
      close: () => subscriber.complete(),
    };
  });
}

/** One fact about the subject, now and whenever it differs. It never fails. */
export function factOf<T>(
  delivery: Delivery,
  read: (moment: Moment) => T,
  same?: (a: T, b: T) => boolean,
): Observable<T> {
  const moments = delivery.observe<Moment>((subscriber) => {
    subscriber.next(delivery.shownMoment());
    return { prepare: read, moment: (moment) => subscriber.next(moment), close: () => subscriber.complete() };
  });
  return moments.pipe(map(read), distinctUntilChanged(same));
}

/** Expiry can make a dirty subject clean, so this keeps the timer running for as long as that may happen. */
export function atBaselineOf(delivery: Delivery, timer: ExpiryTimer): Observable<boolean> {
  const flags = factOf(delivery, ({ atBaseline }) => atBaseline);
  return defer(() => flags.pipe(finalize(timer.retain('flips'))));
}
