import { nextAbove } from '../../algorithms/next-above.js';
import { Queue } from '../../algorithms/queue.js';
import type { Output } from '../../core/kernel.js';
import { bySerial, precedes } from './due-heap.js';
import { JoinSide, type KeyTrees } from './join-side.js';
import type { StreamTime } from './stream-time.js';
import type { TimeLogic } from './time-logic.js';

/** What `joinWithin` emits: a pair, or a thing of either side that had no partner. */
export type JoinWithinResult<K, L, R> =
  | { readonly kind: 'pair'; readonly key: NonNullable<K>; readonly left: L; readonly right: R }
  | { readonly kind: 'left'; readonly key: K; readonly left: L; readonly ended: boolean }
  | { readonly kind: 'right'; readonly key: K; readonly right: R; readonly ended: boolean };

/** The checked options that say which things pair. */
export interface JoinRules<T> {
  readonly left: (thing: T) => unknown;
  readonly right?: (thing: T) => unknown;
  readonly key: (thing: T) => unknown;
  readonly after: number;
  readonly before: number;
}

export interface JoinState<T = unknown> {
  /** In order of arrival. */
  readonly held: readonly {
    readonly side: 'left' | 'right';
    readonly time: number;
    readonly key: unknown;
    readonly thing: T;
    readonly paired: boolean;
  }[];
  readonly unsent: readonly { readonly key: unknown; readonly left: T; readonly right: T }[];
}

type JoinResult<T> = JoinWithinResult<unknown, T, T>;

/** Pairs each thing with those that the other side holds, and then holds it for as long as a partner may come. */
export class JoinLogic<T> implements TimeLogic<T, JoinResult<T>, JoinState<T>> {
  private readonly left: JoinSide<T>;
  private readonly right: JoinSide<T>;
  /** The pairs of the last thing that are still to be emitted. */
  private readonly unsent = new Queue<JoinResult<T> & { kind: 'pair' }>();
  private arrivals = 0;

  constructor(private readonly rules: JoinRules<T>) {
    const byKey = new Map<unknown, KeyTrees<T>>();
    this.left = new JoinSide('left', rules.after, byKey);
    this.right = new JoinSide('right', rules.before, byKey);
  }

  get due(): number {
    if (this.unsent.length > 0) return -Infinity;
    const { first } = this.nextToLeave();
    return first ? nextAbove(first.due) : Infinity;
  }

  isLate(time: number, watermark: number): boolean {
    return time < watermark;
  }

  ignores(thing: T): boolean {
    return this.sideOf(thing) === undefined;
  }

  add(time: number, thing: T): void {
    const side = this.sideOf(thing);
    if (!side) return;
    const { key: keyOf } = this.rules;
    const key = keyOf(thing);
    const held = side.add(time, key, thing, this.arrivals++);
    const isLeft = side === this.left;
    for (const partner of (isLeft ? this.right : this.left).partnersOf(held)) {
      held.paired = partner.paired = true;
      if (isLeft) this.queuePair(key, thing, partner.thing);
      else this.queuePair(key, partner.thing, thing);
    }
  }

  fire(watermark: number, out: Output<JoinResult<T>>): void {
    this.releaseBefore(watermark, false, out);
    while (this.unsent.length > 0 && !out.closed) out.next(this.unsent.shift());
  }

  finish(now: StreamTime, out: Output<JoinResult<T>>): void {
    now.closeUpTo(now.streamTime);
    this.fire(now.watermark, out);
    this.releaseBefore(Infinity, true, out);
  }

  save(): JoinState<T> {
    const held = [this.left, this.right].flatMap((side) => side.toArray().map((one) => ({ ...one, side: side.name })));
    return {
      held: held
        .sort(bySerial)
        .map(({ side, start, key, thing, paired }) => ({ side, time: start, key, thing, paired })),
      unsent: this.unsent.toArray().map(({ key, left, right }) => ({ key, left, right })),
    };
  }

  load({ held, unsent }: JoinState<T>): void {
    for (const { side, time, key, thing, paired } of held) {
      this[side].add(time, key, thing, this.arrivals++).paired = paired;
    }
    for (const { key, left, right } of unsent) this.queuePair(key, left, right);
  }

  private sideOf(thing: T): JoinSide<T> | undefined {
    const { left: isLeft, right: isRight } = this.rules;
    if (isLeft(thing)) return this.left;
    return !isRight || isRight(thing) ? this.right : undefined;
  }

  private queuePair(key: unknown, left: T, right: T): void {
    this.unsent.push({ kind: 'pair', key: key as NonNullable<unknown>, left, right });
  }

  /** The side whose first thing leaves next. It is empty only if both are. */
  private nextToLeave(): JoinSide<T> {
    const { left, right } = this;
    return left.first && (!right.first || precedes(left.first, right.first)) ? left : right;
  }

  /** Lets go of the things whose partners had to come before this time, and emits those that had none. */
  private releaseBefore(time: number, ended: boolean, out: Output<JoinResult<T>>): void {
    while (!out.closed) {
      const side = this.nextToLeave();
      if (!side.first || side.first.due >= time) return;
      const { key, thing, paired } = side.shift();
      if (paired) continue;
      out.next(
        side === this.left ? { kind: 'left', key, left: thing, ended } : { kind: 'right', key, right: thing, ended },
      );
    }
  }
}
