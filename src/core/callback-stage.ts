import type { Callback } from './arguments.js';
import { offer, pass, type Next, type Shortcut } from './shortcut.js';

/** A result, sorted once into function or constant so that no item pays for asking. */
export interface CallbackOutcome {
  readonly fn: ((item: unknown) => unknown) | undefined;
  readonly constant: unknown;
}

export function resultOf({ fn, constant }: CallbackOutcome, item: unknown): unknown {
  return fn !== undefined ? fn(item) : constant;
}

/** What a stage does with its callback's answer: emit it, keep or drop the thing by it, or choose a side by it. */
type Use = 'map' | 'filter' | readonly [whenTrue: CallbackOutcome, whenFalse: CallbackOutcome];

/** The `next` of a stage that only calls a callback on each thing. */
export function calling<T, R>(callback: (thing: T, index: number) => unknown, use: Use, next: Next<R>): Next<T> {
  return offer(new CallbackStage(callback as Callback, use, next as Next<unknown>));
}

/** A thing goes through a run of these in one loop, so that the user's callbacks are the only calls it costs. */
class CallbackStage implements Shortcut<unknown> {
  #index = 0;
  readonly #callback: Callback;
  readonly #filters: boolean;
  readonly #sides: readonly CallbackOutcome[] | undefined;
  readonly #next: Next<unknown>;
  readonly #shortcut: Shortcut<unknown> | undefined;
  readonly #following: CallbackStage | undefined;

  constructor(callback: Callback, use: Use, next: Next<unknown>) {
    const { shortcut } = next;
    this.#callback = callback;
    this.#filters = use === 'filter';
    this.#sides = typeof use === 'string' ? undefined : use;
    this.#next = next;
    this.#shortcut = shortcut;
    this.#following = shortcut instanceof CallbackStage ? shortcut : undefined;
  }

  read(thing: unknown): unknown {
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- the walk starts at this stage
    for (let stage: CallbackStage = this; ; stage = stage.#following) {
      const callback = stage.#callback;
      const sides = stage.#sides;
      if (sides !== undefined) thing = resultOf(callback(thing) ? sides[0] : sides[1], thing);
      else if (stage.#filters === false) thing = callback(thing, stage.#index++);
      else if (!callback(thing, stage.#index++)) return;
      if (stage.#following === undefined) return pass(stage.#next, stage.#shortcut, thing);
    }
  }
}
