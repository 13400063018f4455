import { checkFunction, readOptions, type Callback } from '../core/arguments.js';
import { badArgument } from '../core/errors.js';
import { JoinedRows } from './join/joined-rows.js';
import { Sides } from './join/sides.js';
import { KnifeSubject, storeOf } from './knife-subject.js';
import { subjectChecks, type KnifeSubjectOptions } from './options.js';
import type { SavedSubject, SaveOptions } from './saving/format.js';
import type { Store } from './store.js';

export type JoinOptions = Pick<KnifeSubjectOptions, 'snapshots' | 'coalesce' | 'scheduler' | 'verify'>;

/**
 * A live subject whose values are `combine(value, right.lookup(on(value)))` for the values of `left`, in their order
 * and with their keys. It follows whatever changes either side, at the cost of the rows that the change touches. It has
 * its own controls, steps and history, under `rewind: 'steps'`, and can be a side of another join. `right` needs `key`.
 * Members that would change its values are a `TypeError`, and `save` leaves them out. `subscribe` hears each row that
 * is combined anew, and the `cause` of its changes is `'change'`. It shows a side's batch once that is over. It fails
 * if a side fails or a callback throws. `unsubscribe()` lets go of the sides, which go on.
 *
 * @example
 * const orders = new KnifeSubject({ initial: [{ id: 1, shop: 'a' }] });
 * const shops = new KnifeSubject({ key: (shop) => shop.id, initial: [{ id: 'a', city: 'Oslo' }] });
 * leftJoin(orders, shops, (order) => order.shop, (order, shop) => shop?.city).toArray(); // → ['Oslo']
 */
export function leftJoin<Left, Right, Joined>(
  left: Side<Left>,
  right: Side<Right>,
  on: (value: Left) => unknown,
  combine: (value: Left, match: Right | undefined) => Joined,
  options?: JoinOptions,
): KnifeSubject<Joined> {
  const [leftStore, rightStore] = [storeOfSide('left', left), storeOfSide('right', right)];
  if (!rightStore.model.rules.key) throw new TypeError('leftJoin: the right subject needs the key option');
  checkFunction('leftJoin', 'on', on);
  checkFunction('leftJoin', 'combine', combine);
  const { snapshots, coalesce, scheduler, verify } = subjectChecks;
  const given = readOptions<JoinOptions>('leftJoin', options, { snapshots, coalesce, scheduler, verify });

  // The rows come with the left side's keys, so this function only says that there are some.
  const key = leftStore.model.rules.key && ((): never => refuse('a value'));
  // A limit that is never reached tells the views that rows can leave, even where they have no keys.
  const join = new Join<Joined>({ ...given, rewind: 'steps', key, bufferSize: Number.MAX_SAFE_INTEGER });
  new Sides(storeOf(join), leftStore, rightStore, new JoinedRows(on as Callback, combine as Callback)).follow();
  return join;
}

/** A `KnifeSubject` with values `T`. Its controls and steps are nothing to a join. */
type Side<T> = Pick<KnifeSubject<T>, 'values'>;

function storeOfSide(name: string, side: unknown): Store {
  if (side instanceof KnifeSubject) return storeOf(side);
  throw badArgument('leftJoin', name, 'a KnifeSubject', side);
}

function refuse(name: string): never {
  throw new TypeError(`${name}: the values of a join follow its sides; change one of those`);
}

/** A subject that refuses whatever would change its values. */
class Join<T> extends KnifeSubject<T> {
  override next(): never {
    refuse('next');
  }

  override delete(): never {
    refuse('delete');
  }

  override replaceAll(): never {
    refuse('replaceAll');
  }

  override clear(): never {
    refuse('clear');
  }

  override save(options?: SaveOptions): SavedSubject<T> {
    return super.save({ ...options, values: false });
  }

  override restore(saved: unknown): KnifeSubject<T> {
    const { rows, buffers } = Object(saved) as Partial<SavedSubject>;
    return rows === undefined && buffers === undefined ? super.restore(saved) : refuse('restore');
  }
}
