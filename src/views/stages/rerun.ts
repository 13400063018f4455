import { Gate } from '../../core/gate.js';
import { Inlet } from '../../core/inlet.js';
import { pagesOf, type List } from '../list.js';
import type { Operator, Part } from '../part.js';
import { freshOperator, runOperator } from '../rerun/run.js';
import { areTooMuchToHold } from '../rerun/vast.js';
import { derivedOrder, inOrder, isEmpty, NO_SLOTS, type Change, type Difference, type Order } from '../rows/change.js';
import type { NumberColumn } from '../rows/columns.js';
import type { Ranking } from '../rows/ranking.js';
import { addRow, type Arena, type Table } from '../rows/arena.js';
import { CannotAnswer, type Plan, type Stage } from '../stage.js';
import { refuseIterator } from './each.js';

const GONE = -1;

/**
 * The table of what fresh runs give. Where a run has only left things out, as RxJS's `filter` does, each thing keeps
 * its row from run to run. Later stages then hear what has changed, and not of a whole new list.
 */
class Outputs {
  readonly table: Table;
  readonly orderAfter = derivedOrder(() => (a, b) => this.#position.at[a] - this.#position.at[b]);
  readonly #position: NumberColumn<Int32Array>;
  /** An input row and the output row that has its thing point to each other, each by one more than the slot. */
  readonly #outputOf: NumberColumn<Int32Array>;
  readonly #inputOf: NumberColumn<Int32Array>;

  constructor(
    private readonly input: Table,
    arena: Arena,
  ) {
    this.table = arena.newTable();
    this.#position = arena.integers(this.table);
    this.#inputOf = arena.integers(this.table);
    this.#outputOf = arena.integers(input);
  }

  /** Puts the things that came of reading some input rows in the place of `rows` from `start` on. */
  replace(rows: number[], start: number, read: readonly number[], things: readonly unknown[]): Difference {
    const old = rows.splice(start);
    for (const row of old) this.#position.at[row] = GONE;
    const picked = this.#rowsThatHold(things, read);
    const added: number[] = [];
    things.forEach((thing, index) => {
      let row = picked ? this.#outputOf.at[picked[index]] - 1 : GONE;
      if (row === GONE) {
        row = addRow(this.table, picked ? thing : refuseIterator(thing));
        added.push(row);
        if (picked) this.#link(picked[index], row);
      }
      this.#position.at[row] = rows.push(row);
    });
    const removed = old.filter((row) => this.#position.at[row] === GONE);
    for (const row of removed) {
      const source = this.#inputOf.at[row] - 1;
      if (source !== GONE) this.#outputOf.clear(source);
      this.table.slots.release(row);
    }
    return { removed, added };
  }

  #link(source: number, row: number): void {
    this.#outputOf.at[source] = row + 1;
    this.#inputOf.at[row] = source + 1;
  }

  /** The input rows that hold these things, if they have them all, in that order. */
  #rowsThatHold(things: readonly unknown[], read: readonly number[]): number[] | undefined {
    const picked: number[] = [];
    for (let index = 0; picked.length < things.length; index++) {
      if (read.length - index < things.length - picked.length) return undefined;
      if (Object.is(this.input.things.get(read[index]), things[picked.length])) picked.push(read[index]);
    }
    return picked;
  }
}

/** A run of operators that do nothing when their input ends. So it can be left open, and fed more. */
class OpenRun {
  readonly #inlet = new Inlet();
  readonly #outlet: Gate<unknown>;
  readonly #given: unknown[] = [];
  #hasFailed = false;

  constructor(operator: Operator) {
    this.#outlet = new Gate({
      next: (thing) => this.#given.push(thing),
      error: () => (this.#hasFailed = true),
      complete: () => {},
    });
    operator(this.#inlet.source).subscribe(this.#outlet);
  }

  /** What the operators give for these further things. */
  feed(things: List): unknown[] {
    for (const page of pagesOf(things)) {
      if (this.#outlet.closed) break;
      for (const thing of page) this.#inlet.next(thing);
    }
    if (this.#hasFailed) throw new CannotAnswer('an operator failed');
    return this.#given.splice(0);
  }
}

/** Runs the real operators on its input again whenever that changes, or feeds their open run if it has only grown. */
class RerunStage implements Stage {
  readonly #rows: number[] = [];
  #order: Order | undefined;
  #exact: boolean | undefined;
  #openRun: OpenRun | undefined;

  constructor(
    private readonly parts: readonly Part[],
    private readonly input: Table,
    private readonly ranking: Ranking,
    private readonly outputs: Outputs,
    private readonly arena: Arena,
  ) {}

  apply(change: Change): Change {
    const { removed, added } = this.#run(change);
    return { removed, added, order: this.outputs.orderAfter(change.order) };
  }

  close(): void {
    this.outputs.replace(this.#rows, 0, NO_SLOTS, []);
  }

  #run(change: Change): Difference {
    const { parts, ranking, outputs } = this;
    const { exact } = this.arena;
    const goesOn = change.order === this.#order && exact === this.#exact;
    if (goesOn && isEmpty(change)) return change;
    const appended = goesOn && this.#openRun ? this.#appendedBy(change) : undefined;
    this.#order = change.order;
    this.#exact = exact;
    ranking.apply(change);
    if (areTooMuchToHold(parts, ranking.size)) throw new CannotAnswer('an operator gives too much to hold');

    const read: number[] = [];
    const slotsBetween = (start: number, end: number): number[] =>
      appended?.slice(start, end) ?? ranking.slice(start, end);
    const unread: List = {
      size: appended?.length ?? ranking.size,
      slice: (start, end) =>
        slotsBetween(start, end).map((slot, index) => this.input.things.get((read[start + index] = slot))),
    };
    if (!appended) this.#openRun = canStayOpen(parts) ? new OpenRun(freshOperator(parts, false)) : undefined;
    const things = this.#openRun?.feed(unread) ?? this.#runAfresh(unread);
    return outputs.replace(this.#rows, appended ? this.#rows.length : 0, read, things);
  }

  /** The rows of a change in order, if all that it does is to add them at the end. */
  #appendedBy({ removed, added, order }: Change): readonly number[] | undefined {
    if (removed.length > 0) return undefined;
    const { last } = this.ranking.sortedUpTo(Infinity);
    const appended = inOrder(added, order);
    return last === undefined || order(last, appended[0]) < 0 ? appended : undefined;
  }

  #runAfresh(input: List): unknown[] {
    const { things, failure } = runOperator(freshOperator(this.parts, this.arena.exact), { things: input });
    if (failure) throw new CannotAnswer('an operator failed');
    return things.slice(0, things.size);
  }
}

function canStayOpen(parts: readonly Part[]): boolean {
  return parts.flatMap((part) => part.inside ?? part).every(({ traits }) => traits.perThing);
}

/** The plan for operators that no other stage keeps current. */
export function rerunPlan(parts: readonly Part[]): Plan {
  return (input, arena) => {
    const newRanking = arena.rankings(input);
    const outputs = new Outputs(input, arena);
    return { output: outputs.table, start: () => new RerunStage(parts, input, newRanking(), outputs, arena) };
  };
}
