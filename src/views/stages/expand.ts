import { tagOf } from '../../algorithms/kinds.js';
import type { Role } from '../../core/traits.js';
import { derivedOrder, type Change } from '../rows/change.js';
import { NumberColumn } from '../rows/columns.js';
import { addRow, type Arena, type Table } from '../rows/arena.js';
import type { Column } from '../rows/slots.js';
import { callApp, CannotAnswer, type Plan, type Stage } from '../stage.js';

const UNREAD = 0;
const END = -1;

/**
 * Gives each row any number of children, which are rows of a table of their own. It is a column of the input too, so
 * that the children last exactly as long as the parent's slot.
 */
export class Expand implements Stage, Column {
  readonly output: Table;
  /** A parent's children are a linked list. A link is one more than a slot, or `END`. */
  readonly #firstChild = new NumberColumn(Int32Array);
  readonly #nextSibling: NumberColumn<Int32Array>;
  readonly #parent: NumberColumn<Int32Array>;
  readonly #position: NumberColumn<Int32Array>;
  readonly #orderAfter = derivedOrder((input) => (a, b) => {
    const parents = this.#parent.at;
    return parents[a] === parents[b] ? this.#position.at[a] - this.#position.at[b] : input(parents[a], parents[b]);
  });

  constructor(
    private readonly input: Table,
    arena: Arena,
    private readonly childrenOf: (thing: unknown) => readonly unknown[],
  ) {
    this.output = arena.newTable();
    this.#nextSibling = arena.integers(this.output);
    this.#parent = arena.integers(this.output);
    this.#position = arena.integers(this.output);
    arena.column(input, this);
  }

  apply({ removed, added, order }: Change): Change {
    for (const slot of added) if (this.#firstChild.at[slot] === UNREAD) this.#read(slot);
    return { removed: this.#children(removed), added: this.#children(added), order: this.#orderAfter(order) };
  }

  resize(capacity: number): void {
    this.#firstChild.resize(capacity);
  }

  clear(parent: number): void {
    for (const child of this.#children([parent])) this.output.slots.release(child);
    this.#firstChild.clear(parent);
  }

  #read(parent: number): void {
    const children = this.childrenOf(this.input.things.get(parent)).map((thing) => addRow(this.output, thing));
    children.forEach((child, position) => {
      this.#parent.at[child] = parent;
      this.#position.at[child] = position;
      this.#nextSibling.at[child] = position + 1 < children.length ? children[position + 1] + 1 : END;
    });
    this.#firstChild.at[parent] = children.length > 0 ? children[0] + 1 : END;
  }

  #children(parents: readonly number[]): number[] {
    const children: number[] = [];
    for (const parent of parents) {
      for (let link = this.#firstChild.at[parent]; link > 0; link = this.#nextSibling.at[link - 1]) {
        children.push(link - 1);
      }
    }
    return children;
  }
}

/** The plan of `merge` and `flatten`. */
export function expandPlan({ members }: Role & { kind: 'expand' }): Plan {
  const membersOf = (thing: unknown): unknown[] => Array.from(members(thing, checkCollection));
  return (input, arena) => {
    const stage = new Expand(input, arena, (thing) => callApp(membersOf, thing));
    return { output: stage.output, start: () => stage };
  };
}

/** Any other iterable may never end, or be used up by its first reader. */
function checkCollection(iterable: unknown): void {
  const isCollection =
    Array.isArray(iterable) || ArrayBuffer.isView(iterable) || ['String', 'Set', 'Map'].includes(tagOf(iterable));
  if (!isCollection) throw new CannotAnswer('an iterable is no collection');
}
