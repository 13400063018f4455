// Each key has its own run of the inner stages, and each of their results is shown as a row `[key, result]`.
//
// The real `perKey` emits a key's results when its operator ends: at the row where that stopped early, if it did, and
// otherwise at the end, in the order of the keys' first rows. That row is the key's anchor, and orders its results.
import type { Kit } from '../kit.js';
import { bySlot, derivedOrder, NO_SLOTS, withSlot, type Change, type Order } from '../rows/change.js';
import type { NumberColumn, ValueColumn } from '../rows/columns.js';
import { addRow, type Arena, type Table } from '../rows/arena.js';
import type { SlotSet } from '../rows/slot-set.js';
import type { Plan, Stage } from '../stage.js';
import { keyColumns, Partition, type Keyed, type KeyState } from './partition.js';

/** The table of `[key, result]` rows, with the rows that have come and gone in the change at hand. */
class PairTable {
  readonly table: Table;
  readonly orderAfter = derivedOrder((input) => (a, b) => this.#compare(a, b, input));
  readonly #branchOf: ValueColumn<KeyStages>;
  readonly #resultOf: NumberColumn<Int32Array>;
  readonly #pairOf: NumberColumn<Int32Array>;
  #removed: number[] | undefined;
  #added: number[] | undefined;

  constructor(
    private readonly results: Table,
    arena: Arena,
  ) {
    this.table = arena.newTable();
    this.#branchOf = arena.values(this.table);
    this.#resultOf = arena.integers(this.table);
    this.#pairOf = arena.integers(results);
  }

  show(result: number, branch: KeyStages): void {
    const pair = addRow(this.table, [branch.key, this.results.things.get(result)]);
    this.#link(pair, result, branch);
  }

  hide(result: number): void {
    const pair = this.#pairOf.at[result];
    this.table.slots.release(pair);
    this.#removed = withSlot(this.#removed, pair);
  }

  /** A row cannot move, so the same pair gets a new one. */
  move(result: number, branch: KeyStages): void {
    const thing = this.table.things.get(this.#pairOf.at[result]);
    this.hide(result);
    this.#link(addRow(this.table, thing), result, branch);
  }

  takeChange(input: Order): Change {
    const change = {
      removed: this.#removed ?? NO_SLOTS,
      added: this.#added ?? NO_SLOTS,
      order: this.orderAfter(input),
    };
    this.#removed = this.#added = undefined;
    return change;
  }

  #link(pair: number, result: number, branch: KeyStages): void {
    this.#branchOf.set(pair, branch);
    this.#resultOf.at[pair] = result;
    this.#pairOf.at[result] = pair;
    this.#added = withSlot(this.#added, pair);
  }

  #compare(a: number, b: number, input: Order): number {
    const first = this.#branchOf.get(a);
    const second = this.#branchOf.get(b);
    if (first === second) return first.order(this.#resultOf.at[a], this.#resultOf.at[b]);
    return Number(second.hasStopped) - Number(first.hasStopped) || input(first.anchor, second.anchor);
  }
}

/** One key's run of the inner stages. */
class KeyStages implements KeyState {
  key: unknown;
  anchor = -1;
  hasStopped = false;
  /** The order of its results. */
  order: Order = bySlot;

  constructor(
    private readonly streaming: Stage,
    private readonly waiting: Stage,
    private readonly results: SlotSet,
    private readonly keys: ValueColumn,
    private readonly pairs: PairTable,
  ) {}

  apply(change: Change, first: number | undefined): void {
    const { results, pairs } = this;
    const { removed, added, order } = this.waiting.apply(this.streaming.apply(change));
    if (first === undefined) return this.#close();
    for (const result of removed) {
      results.delete(result);
      pairs.hide(result);
    }
    this.order = order;
    this.#anchorAt(first);
    for (const result of added) {
      results.add(result);
      pairs.show(result, this);
    }
  }

  /** A key goes by its first row, whose key may be another object of the same value. */
  #anchorAt(first: number): void {
    const { stoppedAt } = this.streaming;
    const key = this.keys.get(first);
    const isRenamed = !Object.is(key, this.key);
    const hasMoved = (stoppedAt ?? first) !== this.anchor || (stoppedAt !== undefined) !== this.hasStopped;
    if (!isRenamed && !hasMoved) return;
    this.key = key;
    this.anchor = stoppedAt ?? first;
    this.hasStopped = stoppedAt !== undefined;
    for (const result of this.results.slots) {
      if (isRenamed) {
        this.pairs.hide(result);
        this.pairs.show(result, this);
      } else {
        this.pairs.move(result, this);
      }
    }
  }

  #close(): void {
    for (const result of this.results.drain()) this.pairs.hide(result);
    this.streaming.close?.();
    this.waiting.close?.();
  }
}

/**
 * The inner operator is cut in two: `streaming` passes rows on as they come and may stop early, and `waiting` starts
 * with the first operator that needs all of its input.
 */
export function perKeyPlan(kit: Kit, keyed: Keyed, streaming: readonly Plan[], waiting: readonly Plan[]): Plan {
  return (input, arena) => {
    const columns = keyColumns(kit, keyed, input, arena);
    const first = arena.perKey(() => kit.chain(streaming)(input, arena));
    const second = arena.perKey(() => kit.chain(waiting)(first.output, arena));
    const { readAhead } = streaming.length === 0 ? second : first;
    const pairs = new PairTable(second.output, arena);
    const newSet = arena.slotSets(second.output);
    const startKey = (): KeyStages => new KeyStages(first.start(), second.start(), newSet(), columns.keys, pairs);
    const start = (): Stage => {
      const partition = new Partition(columns, startKey);
      let { exact } = arena;
      return {
        apply(change) {
          // Rows lie in memory in the order in which they came, and reading them key by key would miss the cache.
          readAhead?.(change.added);
          partition.apply(change, exact !== arena.exact);
          ({ exact } = arena);
          return pairs.takeChange(change.order);
        },
      };
    };
    return { output: pairs.table, start };
  };
}
