import { insert, randomPriority, remove, type TreapNode } from '../../algorithms/treap.js';
import { valueId } from '../../algorithms/value-map.js';
import { reachOf } from '../live/time.js';
import { bySerial, type Waiting } from './due-heap.js';
import { DueQueue } from './due-queue.js';

/** A thing that may yet get a partner, whose time would be at most `due`. Its own time is `start`. */
export interface HeldThing<T> extends Waiting, TreapNode<HeldThing<T>> {
  serial: number;
  readonly key: unknown;
  /** What stands for the key in a `Map`. It is `undefined` for a key that pairs with nothing. */
  readonly id: unknown;
  readonly thing: T;
  paired: boolean;
}

/** The things on one side of `joinWithin`: in a queue by when they leave, and for each key in a tree by time. */
export class JoinSide<T> {
  private readonly leaving = new DueQueue<HeldThing<T>>();
  private readonly byId = new Map<unknown, HeldThing<T>>();

  constructor(
    readonly name: 'left' | 'right',
    /** How much later than a thing of this side its partner may be. */
    private readonly span: number,
  ) {}

  /** The thing that leaves next. */
  get first(): HeldThing<T> | undefined {
    return this.leaving.first;
  }

  add(time: number, key: unknown, thing: T, serial: number): HeldThing<T> {
    const id = key === null ? undefined : valueId(key);
    const held: HeldThing<T> = {
      due: reachOf(time, this.span),
      serial,
      place: 0,
      start: time,
      priority: randomPriority(),
      left: undefined,
      right: undefined,
      key,
      id,
      thing,
      paired: false,
    };
    this.leaving.push(held);
    if (id !== undefined) this.byId.set(id, insert(this.byId.get(id), held));
    return held;
  }

  /** The things here that pair with one of the other side, in order of arrival. */
  partnersOf(other: HeldThing<T>): HeldThing<T>[] {
    const partners: HeldThing<T>[] = [];
    gatherPartners(this.byId.get(other.id), other, partners);
    return partners.length > 1 ? partners.sort(bySerial) : partners;
  }

  /** Takes the thing that leaves next. There must be one. */
  shift(): HeldThing<T> {
    const held = this.leaving.shift();
    const { id } = held;
    if (id === undefined) return held;
    const root = remove(this.byId.get(id), held);
    if (root) this.byId.set(id, root);
    else this.byId.delete(id);
    return held;
  }

  toArray(): HeldThing<T>[] {
    return this.leaving.toArray();
  }
}

/** Two things pair if neither comes after the other's `due`. Both times rise through a tree, so it skips the rest. */
function gatherPartners<T>(node: HeldThing<T> | undefined, other: HeldThing<T>, partners: HeldThing<T>[]): void {
  if (!node) return;
  const isTooEarly = node.due < other.start;
  const isTooLate = node.start > other.due;
  if (!isTooEarly) gatherPartners(node.left, other, partners);
  if (!isTooEarly && !isTooLate) partners.push(node);
  if (!isTooLate) gatherPartners(node.right, other, partners);
}
