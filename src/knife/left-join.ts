import { checkFunction, type Callback } from '../core/arguments.js';
import { derive, type JoinOptions } from './derived/derived-subject.js';
import { JoinedRows } from './derived/joined-rows.js';
import type { KnifeSubject } from './knife-subject.js';
import { storeOfArgument } from './subject-argument.js';

/**
 * A live table that adds details from another, such as each order with its customer. For each row of `left`, `on` picks
 * a key of `right`, and `combine` gets both rows, the second `undefined` if there is none. `right` needs the `key`
 * option. Call the join's `unsubscribe()` to let go of the sides, which go on.
 *
 * Its rows have the order and the keys of `left`. It follows whatever changes either side, at the cost of the rows that
 * the change touches, and shows a side's batch once that is over. It has its own controls, steps and history, under
 * `rewind: 'steps'`, and can be a side of another join.
 *
 * Members that would change its values are a `TypeError`, and `save` leaves them out. `subscribe` hears each row that
 * is combined anew, and the `cause` of its changes is `'change'`. It fails if a side fails, and then stays readable; if
 * a callback throws, reading it throws that error too.
 *
 * @example
 * const orders = new KnifeSubject({ initial: [{ id: 1, shop: 'a' }] });
 * const shops = new KnifeSubject({ key: (shop) => shop.id, initial: [{ id: 'a', city: 'Oslo' }] });
 * leftJoin(orders, shops, (order) => order.shop, (order, shop) => shop?.city).toArray(); // → ['Oslo']
 */
export function leftJoin<Left, Right, Joined>(
  left: SubjectOfValues<Left>,
  right: SubjectOfValues<Right>,
  on: (value: Left) => unknown,
  combine: (value: Left, match: Right | undefined) => Joined,
  options?: JoinOptions,
): KnifeSubject<Joined> {
  const sides = [storeOfArgument('leftJoin', 'left', left), storeOfArgument('leftJoin', 'right', right)] as const;
  const [isKeyed, isRightKeyed] = sides.map(({ model }) => model.rules.isKeyed);
  if (!isRightKeyed) throw new TypeError('leftJoin: the right subject needs the key option');
  checkFunction('leftJoin', 'on', on);
  checkFunction('leftJoin', 'combine', combine);
  const refusal = 'the values of a join follow its sides; change one of those';
  return derive(
    { name: 'leftJoin', isKeyed, refusal },
    new JoinedRows(sides, on as Callback, combine as Callback),
    options,
  );
}

/** A `KnifeSubject` with values `T`. Its controls and steps are nothing to a join. */
type SubjectOfValues<T> = Pick<KnifeSubject<T>, 'values'>;
