// The first n contenders in an order, by two heaps that meet after the nth: the leaders with their last on top, and the
// others with their first on top. A contender costs O(log n), and a result the sorting of what it holds.
import { Queue } from '../queue.js';
import type { Mergeable, Sliding } from './accumulator.js';
import { contenderFrom, type Contender } from './best.js';
import { OrderedHeap, type OrderedEntry } from './ordered-heap.js';
import { field, isList } from './state.js';

export interface LeaderRules {
  readonly n: number;
  /** Whether all that equal the nth count too. */
  readonly ties: boolean;
  /** Negative if `a` ranks first, and 0 for equals. */
  readonly compare: (a: Contender<unknown>, b: Contender<unknown>) => number;
}

interface Entrant<T> extends OrderedEntry {
  readonly contender: Contender<T>;
  /** How many came before it, which ranks equals. */
  readonly serial: number;
}

abstract class Standings<T> {
  protected readonly leaders: OrderedHeap<Entrant<T>>;
  protected readonly others: OrderedHeap<Entrant<T>>;
  private entered = 0;

  constructor(protected readonly rules: LeaderRules) {
    this.leaders = new OrderedHeap((a, b) => this.order(b, a));
    this.others = new OrderedHeap((a, b) => this.order(a, b));
  }

  result(): T[] {
    return this.ranked().map(({ thing }) => thing);
  }

  protected enter(contender: Contender<T>): Entrant<T> {
    const { leaders, others } = this;
    const entrant = { contender, serial: this.entered++, place: 0 };
    (this.marginOf(contender) > 0 ? leaders : others).insert(entrant);
    if (leaders.size > this.rules.n) leaders.moveTopTo(others);
    return entrant;
  }

  /** Positive if a newcomer would be a leader, 0 if it would equal the nth, and else negative. */
  protected marginOf(contender: Contender<T>): number {
    const { leaders, rules } = this;
    if (leaders.size < rules.n) return 1;
    return rules.n === 0 ? -1 : rules.compare(leaders.top.contender, contender);
  }

  protected isTied({ contender }: Entrant<T>): boolean {
    return this.rules.ties && this.marginOf(contender) === 0;
  }

  protected ranked(): Contender<T>[] {
    const entrants = this.leaders.toArray().concat(this.others.leading((other) => this.isTied(other)));
    return entrants.sort((a, b) => this.order(a, b)).map(({ contender }) => contender);
  }

  private order(a: Entrant<T>, b: Entrant<T>): number {
    return this.rules.compare(a.contender, b.contender) || a.serial - b.serial;
  }
}

/** The leaders so far. Nothing leaves, so it holds no others but those that are tied. */
export class Leaders<T> extends Standings<T> implements Mergeable<Contender<T>, T[]> {
  add(contender: Contender<T>): void {
    const margin = this.marginOf(contender);
    if (margin < 0 || (margin === 0 && !this.rules.ties)) return;
    this.enter(contender);
    if (this.others.size > 0 && !this.isTied(this.others.top)) this.others.clear();
  }

  merge(later: Leaders<T>): void {
    later.pourInto(this);
  }

  /** Adds each of its contenders to another accumulator, and says how many they were. */
  pourInto(other: { add(contender: Contender<T>): void }): number {
    const ranked = this.ranked();
    for (const contender of ranked) other.add(contender);
    return ranked.length;
  }

  save(): unknown {
    return {
      leaders: this.ranked().map(({ thing, key, isDate }) => (isDate ? { thing, key, date: true } : { thing, key })),
    };
  }

  load(state: unknown): void {
    for (const leader of field(state, 'leaders', isList)) this.add(contenderFrom(leader));
  }
}

/** The leaders of a window. Any of the others may lead once those before it have left. */
export class SlidingLeaders<T> extends Standings<T> implements Sliding<Contender<T>, T[]> {
  private readonly arrivals = new Queue<Entrant<T>>();

  add(contender: Contender<T>): void {
    this.arrivals.push(this.enter(contender));
  }

  dropOldest(): void {
    const { leaders, others } = this;
    const oldest = this.arrivals.shift();
    if (!leaders.remove(oldest)) others.remove(oldest);
    else if (others.size > 0) others.moveTopTo(leaders);
  }
}
