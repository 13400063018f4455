import type { Observable } from 'rxjs';
import { isObject } from '../../algorithms/kinds.js';
import { keepKey } from '../../algorithms/same-data.js';
import type { Moment } from '../moment.js';
import type { Buffer } from '../state/buffer.js';
import { differenceByKey, sameOrder, type RowPair } from '../state/difference.js';
import type { Row, Rows } from '../state/values.js';
import type { Delivery } from './delivery.js';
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
  /**
   * `'reset'` is a `clear` or a `restore`, also inside a batch, and `'outside'` a batch that is not undoable. Any other
   * batch has the cause of its calls if they share one, and else `'change'`.
   */
  readonly cause: 'change' | 'undo' | 'redo' | 'expiry' | 'outside' | 'reset';
  /** One for each key that differs. It is empty if only the order has changed. */
  readonly rows: readonly RowChange<T, Key>[];
}

export function changesOf(delivery: Delivery, timer: ExpiryTimer): Observable<Changes<unknown>> {
  return delivery.observe((subscriber) => {
    const { state, history } = delivery.shownMoment();
    if (!history.buffer.rules.isKeyed) throw new TypeError('changes$: the subject needs the key option');
    let last = state.values.rows;
    let prepared: { readonly rows: Rows; readonly difference: RowsDifference } | undefined;
    const differenceTo = ({ state: { values }, history }: Moment): RowsDifference =>
      prepared?.rows === values.rows ? prepared.difference : differenceBetween(last, values.rows, history.buffer);
    subscriber.add(timer.retain());
    return {
      prepare: (moment) => {
        prepared = { rows: moment.state.values.rows, difference: differenceTo(moment) };
      },
      moment: (moment, cause) => {
        let difference: RowsDifference;
        try {
          difference = differenceTo(moment);
        } finally {
          last = moment.state.values.rows;
          prepared = undefined;
        }
        if (difference.expired) subscriber.next({ cause: 'expiry', rows: difference.expired });
        if (difference.changed) subscriber.next({ cause, rows: difference.changed });
      },
      close: () => subscriber.complete(),
    };
  });
}

/** Values may have expired since the last news, and a backend must not take that for a part of the call. */
interface RowsDifference {
  readonly expired: RowChange<unknown>[] | undefined;
  readonly changed: RowChange<unknown>[] | undefined;
}

function differenceBetween(before: Rows, after: Rows, buffer: Buffer): RowsDifference {
  const expired = after.changesSince(before).removed.filter((row) => buffer.ages.hasExpired(row));
  const young = before.patch(expired, []);
  const pairs = [...differenceByKey(young, after).values()];
  const differing = pairs.filter((pair) => differs(pair, buffer));
  const hasMoved = pairs.some((pair) => pair.before?.place !== pair.after?.place);
  return {
    expired: expired.length > 0 ? expired.map((row) => recordOf({ before: row, after: undefined })) : undefined,
    changed: differing.length > 0 || (hasMoved && !sameOrder(young, after)) ? differing.map(recordOf) : undefined,
  };
}

/** An object that is emitted again may have been changed in place, but a number or a string cannot have been. */
function differs({ before, after }: RowPair, buffer: Buffer): boolean {
  const isSamePrimitive = before && after && !isObject(after.thing) && Object.is(before.thing, after.thing);
  return !isSamePrimitive && !buffer.isUnchanged(before, after);
}

function recordOf({ before, after }: RowPair): RowChange<unknown> {
  return { key: keepKey(((after ?? before) as Row).key), before: before?.thing, after: after?.thing };
}
