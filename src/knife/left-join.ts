import { merge, type Observable } from 'rxjs';
import { valueId } from '../algorithms/value-map.js';
import { checkFunction, readOptions, type Callback } from '../core/arguments.js';
import { badArgument } from '../core/errors.js';
import { originOf } from '../views/query.js';
import { KnifeSubject, storeOf } from './knife-subject.js';
import { subjectChecks, type KnifeSubjectOptions } from './options.js';
import type { SavedSubject, SaveOptions } from './saving/format.js';
import { differenceByKey } from './state/difference.js';
import { moved } from './state/places.js';
import type { Replacement } from './state/replace-all.js';
import { byPlace, NO_ROWS, Values, type Row, type Rows } from './state/values.js';
import type { Store } from './store.js';

export type JoinOptions = Pick<KnifeSubjectOptions, 'snapshots' | 'coalesce' | 'scheduler' | 'verify'>;

/**
 * A live subject whose values are `combine(value, right.lookup(on(value)))` for the values of `left`, in their order
 * and with their keys. It follows whatever changes either side, at the cost of the rows that the change touches. It has
 * its own controls, steps and history, under `rewind: 'steps'`, and its values cannot be changed directly. It fails if
 * a side fails or a callback throws. `unsubscribe()` lets go of the sides, which go on.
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
  const join = new Join<Joined>({ ...given, rewind: 'steps', key, bufferSize: Number.MAX_SAFE_INTEGER });
  follow(storeOf(join), leftStore, rightStore, new JoinedRows(on as Callback, combine as Callback));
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

/**
 * Keeps a join's store up to date. Whichever side has news, the join reads both as they are, after any joins among them
 * have done the same. So a change that reaches it by two ways is published once.
 */
function follow(store: Store, left: Store, right: Store, joined: JoinedRows): void {
  let isWorking = false;
  const rowsOf = (side: Store): Rows => side.delivery.shownMoment().state.values.rows;
  const workOut = (): Replacement | undefined => {
    isWorking = true;
    try {
      return joined.update(rowsOf(left), rowsOf(right), right);
    } catch (error) {
      store.endFromSource({ error });
      return undefined;
    } finally {
      isWorking = false;
    }
  };
  const isOfSides = (): boolean => joined.isOf(rowsOf(left), rowsOf(right));
  // A join that is busy with its subscribers or a batch cannot catch up yet, and will send news when it has.
  const isSideBehind = (): boolean => !!(left.isBehind?.() || right.isBehind?.());
  store.refresh = () => {
    if (isWorking || !store.isLive) return;
    left.refresh?.();
    right.refresh?.();
    if (!isOfSides()) store.derive(() => (isSideBehind() ? undefined : workOut()));
  };
  store.isBehind = () => {
    const isHeldByBatch = rowsOf(store) !== store.model.present().state.values.rows;
    return store.isLive && (isHeldByBatch || !isOfSides() || isSideBehind());
  };
  left.refresh?.();
  right.refresh?.();
  store.derive(workOut);
  if (store.isLive) store.endWith(merge(newsOf(left, store.refresh), newsOf(right, store.refresh)));
}

/** Calls `onNews` after each change of a side. It fails with the side, and never completes. */
function newsOf(side: Store, onNews: () => void): Observable<never> {
  return side.delivery.observe((subscriber) => {
    subscriber.add(side.timer.retain());
    return {
      moment: onNews,
      end: (ending) => {
        if ('error' in ending) subscriber.error(ending.error);
      },
    };
  });
}

/** A row of the left side, with the id of the key that it refers to and the row that the join has for it. */
interface Link {
  left: Row;
  readonly id: unknown;
  joined: Row;
}

/** The rows of a join. It catches up on how the rows of its sides differ from the last that it saw. */
class JoinedRows {
  #left = NO_ROWS;
  #right = NO_ROWS;
  #rows = NO_ROWS;
  readonly #linkByRow = new Map<Row, Link>();
  readonly #linksById = new Map<unknown, Set<Link>>();

  constructor(
    private readonly on: Callback,
    private readonly combine: Callback,
  ) {}

  isOf(left: Rows, right: Rows): boolean {
    return left === this.#left && right === this.#right;
  }

  update(left: Rows, right: Rows, rightStore: Store): Replacement | undefined {
    const { on, combine } = this;
    const { removed, added } = left.changesSince(this.#left);
    const stale = new Set<Link>();
    const leaving: Row[] = [];
    const coming: Row[] = [];

    const unlinked = new Map(removed.map((row) => [originOf(row), this.#unlink(row)]));
    for (const { joined } of unlinked.values()) leaving.push(joined);
    const fresh = new Set<Link>();
    for (const row of added) {
      const old = unlinked.get(originOf(row));
      const link = this.#link({
        left: row,
        id: old ? old.id : valueId(on(row.thing)),
        joined: old ? moved(old.joined, row.place) : row,
      });
      fresh.add(link);
      if (!old) stale.add(link);
    }
    for (const [id, { before, after }] of differenceByKey(this.#right, right)) {
      if (before && after && originOf(before) === originOf(after)) continue;
      for (const link of this.#linksById.get(id) ?? []) stale.add(link);
    }

    const heard: unknown[] = [];
    for (const link of [...stale].sort((a, b) => byPlace(a.left, b.left))) {
      const { thing, place, key } = link.left;
      const combined = combine(thing, rightStore.model.buffer.byId(right).get(link.id)?.thing);
      if (!fresh.has(link)) leaving.push(link.joined);
      link.joined = { thing: combined, place, key, time: undefined };
      if (!fresh.has(link)) coming.push(link.joined);
      heard.push(combined);
    }
    for (const { joined } of fresh) coming.push(joined);

    this.#left = left;
    this.#right = right;
    if (leaving.length + coming.length === 0) return undefined;
    this.#rows = this.#rows.patch(leaving.sort(byPlace), coming.sort(byPlace));
    return { values: new Values(this.#rows), heard };
  }

  #link(link: Link): Link {
    this.#linkByRow.set(link.left, link);
    const links = this.#linksById.get(link.id);
    if (links) links.add(link);
    else this.#linksById.set(link.id, new Set([link]));
    return link;
  }

  #unlink(row: Row): Link {
    const link = this.#linkByRow.get(row) as Link;
    const links = this.#linksById.get(link.id) as Set<Link>;
    this.#linkByRow.delete(row);
    links.delete(link);
    if (links.size === 0) this.#linksById.delete(link.id);
    return link;
  }
}
