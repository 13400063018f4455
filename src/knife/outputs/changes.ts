import type { Observable } from 'rxjs';
import { isObject } from '../../algorithms/kinds.js';
import { keepKey } from '../../algorithms/same-data.js';
import type { Buffer } from '../state/buffer.js';
import { differenceByKey, sameOrder, type RowPair } from '../state/difference.js';
import type { Row, Rows } from '../state/values.js';
import type { Cause, Delivery } from './delivery.js';
import type { ExpiryTimer } from './expiry-timer.js';

/** What has happened to one key. */
export interface RowChange<T, Key = unknown> {
  /** What the `key` option gives for the row. */
  readonly key: Key;
  /** `undefined` if the key was absent. */
  readonly before: T | undefined;
  /** `undefined` if the key is absent now. */
  readonly after: T | undefined;
}

/** What one call, batch or expiry has done to a subject's values. */
export interface Changes<T, Key = unknown> {
  /** `'reset'` is a `clear` or a `restore`, and `'outside'` a batch that is not undoable. */
  readonly cause: 'change' | 'undo' | 'redo' | 'expiry' | 'outside' | 'reset';
  /** One for each key that differs. It is empty if only the order has changed. */
  readonly rows: readonly RowChange<T, Key>[];
}

export function changesOf(delivery: Delivery, timer: ExpiryTimer): Observable<Changes<unknown>> {
  return delivery.observe((subscriber) => {
    const { state, history } = delivery.shownMoment();
    if (!history.buffer.rules.key) throw new TypeError('changes$: the subject needs the key option');
    let last = state.values.rows;
    subscriber.add(timer.retain());
    return {
      moment: (moment, cause) => {
        const before = last;
        last = moment.state.values.rows;
        for (const changes of changesBetween(before, last, cause, moment.history.buffer)) subscriber.next(changes);
      },
      close: () => subscriber.complete(),
    };
  });
}

/** Values may have expired since the last news, and a backend must not take that for a part of the call. */
function changesBetween(before: Rows, after: Rows, cause: Cause, buffer: Buffer): Changes<unknown>[] {
  const expired = after.changesSince(before).removed.filter((row) => buffer.hasExpired(row));
  const young = before.patch(expired, []);
  const pairs = [...differenceByKey(young, after).values()];
  const differing = pairs.filter((pair) => differs(pair, buffer));
  const hasMoved = pairs.some((pair) => pair.before?.place !== pair.after?.place);
  const changes: Changes<unknown>[] = [];
  if (expired.length > 0) {
    changes.push({ cause: 'expiry', rows: expired.map((row) => recordOf({ before: row, after: undefined })) });
  }
  if (differing.length > 0 || (hasMoved && !sameOrder(young, after)))
    changes.push({ cause, rows: differing.map(recordOf) });
  return changes;
}

/** An object that is emitted again may have been changed in place, but a number or a string cannot have been. */
function differs({ before, after }: RowPair, buffer: Buffer): boolean {
  const isSamePrimitive = before && after && !isObject(after.thing) && Object.is(before.thing, after.thing);
  return !isSamePrimitive && !buffer.sameValue(before, after);
}

function recordOf({ before, after }: RowPair): RowChange<unknown> {
  return { key: keepKey(((after ?? before) as Row).key), before: before?.thing, after: after?.thing };
}
