import { insert, randomPriority, remove, type TreapNode } from '../../algorithms/treap.js';
import { valueId } from '../../algorithms/value-map.js';
import { reachOf } from '../live/time.js';
import { bySerial, type Waiting } from './due-heap.js';
import { DueQueue } from './due-queue.js';

/**
 * A thing that may yet get a partner, whose time would be at most `due`. Its own time is `start`. Its `left` and `right`
 * are its children in a tree, and have nothing to do with the sides of the join.
 */
export interface HeldThing<T> extends Waiting, TreapNode<HeldThing<T>> {
  serial: number;
  readonly key: unknown;
  /** It has none if its key pairs with nothing. */
  readonly trees: KeyTrees<T> | undefined;
  readonly thing: T;
  paired: boolean;
}

/** The things of one key: for each side, the root of a tree in order of time. */
export interface KeyTrees<T> {
  /** What stands for the key in a `Map`. */
  readonly id: unknown;
  lefts: HeldThing<T> | undefined;
  rights: HeldThing<T> | undefined;
}

const NO_PARTNERS: readonly never[] = [];

/** The things on one side of `joinWithin`: in a queue by when they leave, and for each key in a tree by time. */
export class JoinSide<T> {
  private readonly leaving = new DueQueue<HeldThing<T>>();

  constructor(
    readonly name: 'left' | 'right',
    /** How much later than a thing of this side its partner may be. */
    private readonly span: number,
    /** Both sides share it, so that one look-up finds a thing's place and its partners. */
    private readonly byKey: Map<unknown, KeyTrees<T>>,
  ) {}

  /** The thing that leaves next. */
  get first(): HeldThing<T> | undefined {
    return this.leaving.first;
  }

  add(time: number, key: unknown, thing: T, serial: number): HeldThing<T> {
    const trees = key === null || key === undefined ? undefined : this.treesOf(valueId(key));
    const held: HeldThing<T> = {
      due: reachOf(time, this.span),
      serial,
      place: 0,
      start: time,
      priority: randomPriority(),
      left: undefined,
      right: undefined,
      key,
      trees,
      thing,
      paired: false,
    };
    this.leaving.push(held);
    if (trees) this.setRoot(trees, insert(this.rootOf(trees), held));
    return held;
  }

  /** The things here that pair with one of the other side, in order of arrival. */
  partnersOf(other: HeldThing<T>): readonly HeldThing<T>[] {
    const root = other.trees && this.rootOf(other.trees);
    if (!root) return NO_PARTNERS;
    // Where a key has one thing, as most have, there is nothing to gather or sort.
    if (!root.left && !root.right) return isTooEarly(root, other) || isTooEarly(other, root) ? NO_PARTNERS : [root];
    return gatherPartners(root, other, []).sort(bySerial);
  }

  /** Takes the thing that leaves next. There must be one. */
  shift(): HeldThing<T> {
    const held = this.leaving.shift();
    const { trees } = held;
    if (!trees) return held;
    this.setRoot(trees, remove(this.rootOf(trees), held));
    if (!trees.lefts && !trees.rights) this.byKey.delete(trees.id);
    return held;
  }

  toArray(): HeldThing<T>[] {
    return this.leaving.toArray();
  }

  private treesOf(id: unknown): KeyTrees<T> {
    let trees = this.byKey.get(id);
    if (!trees) this.byKey.set(id, (trees = { id, lefts: undefined, rights: undefined }));
    return trees;
  }

  private rootOf(trees: KeyTrees<T>): HeldThing<T> | undefined {
    return this.name === 'left' ? trees.lefts : trees.rights;
  }

  private setRoot(trees: KeyTrees<T>, root: HeldThing<T> | undefined): void {
    if (this.name === 'left') trees.lefts = root;
    else trees.rights = root;
  }
}

/** Two things of one key pair unless one of them is too early for the other. */
function isTooEarly<T>(one: HeldThing<T>, other: HeldThing<T>): boolean {
  return one.due < other.start;
}

/** Both times of a thing rise through a tree, so this visits only the partners and the way to them. */
function gatherPartners<T>(node: HeldThing<T>, other: HeldThing<T>, partners: HeldThing<T>[]): HeldThing<T>[] {
  const isBeforeAll = isTooEarly(node, other);
  const isAfterAll = isTooEarly(other, node);
  if (!isBeforeAll && node.left) gatherPartners(node.left, other, partners);
  if (!isBeforeAll && !isAfterAll) partners.push(node);
  if (!isAfterAll && node.right) gatherPartners(node.right, other, partners);
  return partners;
}
