import { nextAbove } from '../../algorithms/next-above.js';
import { Queue } from '../../algorithms/queue.js';
import { valueId } from '../../algorithms/value-map.js';
import { describe } from '../../core/errors.js';
import type { Output } from '../../core/kernel.js';
import type { Waiting } from './due-heap.js';
import { DueQueue } from './due-queue.js';
import { KeyStates, type HeldKey, type SavedKey } from './key-states.js';
import { readAnswer, type ScanAnswer } from './scan-answer.js';
import type { StreamTime } from './stream-time.js';
import type { TimeLogic } from './time-logic.js';

/** The callbacks of `scanByKey`, as the logic sees them. */
export interface ScanCalls<T> {
  readonly initial: () => unknown;
  readonly next: (state: unknown, thing: T, time: number) => unknown;
  readonly expire?: (state: unknown, until: number, ended: boolean) => unknown;
}

export interface ScanState<T = unknown> {
  /** In order of arrival. */
  readonly waiting: readonly { readonly time: number; readonly key: unknown; readonly thing: T }[];
  readonly keys: readonly SavedKey[];
  readonly unsent: readonly { readonly key: unknown; readonly value: unknown }[];
}

interface WaitingThing<T> extends Waiting {
  readonly key: unknown;
  readonly thing: T;
}

type ScanResult = [key: unknown, value: unknown];

/**
 * Merges two sequences in order of time: the things, which wait as in `reorder`, and the keys' deadlines. At the same
 * time a thing goes first. An answer takes effect whole, and only then are its values emitted.
 *
 * A thing or a deadline stays until its callback is over, so that a checkpoint which is saved in the callback has it.
 * It then goes even if the callback threw, or every later run would fail on it too.
 */
export class ScanLogic<T> implements TimeLogic<T, ScanResult, ScanState<T>> {
  private readonly waiting = new DueQueue<WaitingThing<T>>();
  private readonly keys = new KeyStates();
  /** What is left to emit of the last answer. */
  private readonly unsent = new Queue<ScanResult>();
  private arrivals = 0;

  constructor(
    private readonly keyOf: (thing: T) => unknown,
    private readonly calls: ScanCalls<T>,
  ) {}

  get due(): number {
    if (this.unsent.length > 0) return -Infinity;
    const { firstDeadline } = this.keys;
    const { due } = this.waiting;
    return firstDeadline < due ? nextAbove(firstDeadline) : due;
  }

  isLate(time: number, watermark: number): boolean {
    return time < watermark;
  }

  add(time: number, thing: T): void {
    const { keyOf } = this;
    this.wait(time, keyOf(thing), thing);
  }

  fire(watermark: number, out: Output<ScanResult>): void {
    const { waiting, keys, unsent } = this;
    while (!out.closed) {
      if (unsent.length > 0) out.next(unsent.shift());
      else if (keys.firstDeadline < Math.min(waiting.due, watermark)) this.expire(keys.firstToExpire as HeldKey, false);
      else if (waiting.due <= watermark) this.giveFirst();
      else return;
    }
  }

  finish(now: StreamTime, out: Output<ScanResult>): void {
    now.closeUpTo(now.streamTime);
    this.fire(now.watermark, out);
    while (this.keys.firstToExpire && !out.closed) {
      this.expire(this.keys.firstToExpire, true);
      this.fire(now.watermark, out);
    }
  }

  save(): ScanState<T> {
    return {
      waiting: this.waiting.toArray().map(({ due, key, thing }) => ({ time: due, key, thing })),
      keys: this.keys.save(),
      unsent: this.unsent.toArray().map(([key, value]) => ({ key, value })),
    };
  }

  load({ waiting, keys, unsent }: ScanState<T>): void {
    for (const { time, key, thing } of waiting) this.wait(time, key, thing);
    this.keys.load(keys);
    for (const { key, value } of unsent) this.unsent.push([key, value]);
  }

  private wait(time: number, key: unknown, thing: T): void {
    this.waiting.push({ due: time, serial: this.arrivals++, place: 0, key, thing });
  }

  private giveFirst(): void {
    try {
      this.give(this.waiting.first as WaitingThing<T>);
    } finally {
      this.waiting.shift();
    }
  }

  private give({ due: time, key, thing }: WaitingThing<T>): void {
    const { initial, next } = this.calls;
    const id = valueId(key);
    const held = this.keys.get(id);
    const state = held ? held.state : initial();
    const given = next(state, thing, time);
    if (given === undefined) return;
    const answer = readAnswer(given, 'next', key, time);
    this.queue(held ? held.key : key, answer);
    if (keepsKey(answer)) this.update(held ?? this.keys.hold(id, key, state), answer, time);
    else if (held && answer.done) this.keys.forget(held);
  }

  private expire(held: HeldKey, ended: boolean): void {
    const { expire } = this.calls;
    const { key, state, due: until } = held;
    let isKept = false;
    try {
      const given = expire?.(state, until, ended);
      if (given === undefined) return;
      const answer = readAnswer(given, 'expire', key, until);
      if (!ended && keepsKey(answer)) {
        checkLater(answer, key, until);
        this.update(held, { state: answer.state, until: answer.until ?? Infinity }, until);
        isKept = true;
      }
      this.queue(key, answer);
    } finally {
      if (!isKept) this.keys.forget(held);
    }
  }

  private update(held: HeldKey, { state, until }: ScanAnswer<unknown, unknown>, time: number): void {
    if (state !== undefined) held.state = state;
    if (until !== undefined) this.keys.setDeadline(held, Math.max(Number(until), time));
  }

  private queue(key: unknown, { emit }: ScanAnswer<unknown, unknown>): void {
    if (emit) for (const value of emit) this.unsent.push([key, value]);
  }
}

function keepsKey({ state, until, done }: ScanAnswer<unknown, unknown>): boolean {
  return !done && (state !== undefined || until !== undefined);
}

/** A deadline that did not move on would run again without end. */
function checkLater({ until = Infinity }: ScanAnswer<unknown, unknown>, key: unknown, old: number): void {
  if (Number(until) > old) return;
  throw new RangeError(
    `scanByKey: for the key ${describe(key)} at ${old}, expire answered with until ${Number(until)}; ` +
      'a new deadline must be later than the one that has passed',
  );
}
