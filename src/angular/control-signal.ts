import { computed, signal, untracked, type WritableSignal } from '@angular/core';
import { keepData, sameData } from '../algorithms/same-data.js';
import type { Control } from '../knife/control.js';
import { checkControl, isBlank, type Blank } from './fields.js';
import { injectorOf, lifetimeOf, type InjectorOptions } from './injector.js';

/** A writable signal that also takes what an empty field gives. */
type ControlSignal<V> = {
  set(value: V | Blank): void;
  update(change: (value: V) => V | Blank): void;
} & WritableSignal<V>;

/**
 * A control as a `WritableSignal`, for `[(ngModel)]`, model inputs and signal forms. `set` and `update` set the control,
 * `null` and `''` reset it, and undo moves the signal. Signal forms need a control with an `initial` value.
 * A value that the subject refuses is thrown, and the signal keeps its own. A `set` from inside a subscriber of the
 * subject waits its turn, as the control's does.
 *
 * @example
 * import { filter, KnifeSubject } from 'rxjs-knife';
 * import { controlSignal } from 'rxjs-knife/angular';
 *
 * // In the template: <input type="number" [(ngModel)]="least" />
 * export class Prices {
 *   readonly prices = new KnifeSubject({ initial: [5, 15, 25] });
 *   readonly least = controlSignal(this.prices.control('least', (n: number) => filter((price) => price >= n)));
 * }
 */
export function controlSignal<V, Unset extends undefined = undefined>(
  control: Control<V, Unset>,
  options?: InjectorOptions,
): ControlSignal<V | Unset>;
export function controlSignal(control: Control<unknown>, options?: InjectorOptions): ControlSignal<unknown> {
  checkControl('controlSignal', 'the control', control);
  const lifetime = lifetimeOf(injectorOf('controlSignal', options));

  // The copy tells when a value has been changed in place and set again.
  let copy = keepData(control.value);
  const state = signal(control.value, { equal: () => false });
  /** The value of a `set` from inside a subscriber, until it has had its turn. An `update` builds on it. */
  let waiting: unknown;

  const isBehind = (): boolean => !lifetime.closed && !sameData(copy, control.value);

  function catchUp(): void {
    if (sameData(waiting, control.value)) waiting = undefined;
    if (!isBehind()) return;
    copy = keepData(control.value);
    untracked(() => state.set(control.value));
  }

  // A control has its new value before `value$` tells of it: in a batch, and for earlier subscribers.
  function read(): unknown {
    const value = state();
    return isBehind() ? control.value : value;
  }

  function set(given: unknown): void {
    const value = isBlank(given) ? undefined : given;
    waiting = value;
    try {
      // An effect that sets this signal must not come to depend on what the subscribers read.
      untracked(() => control.set(value));
    } catch (error) {
      waiting = undefined;
      throw error;
    }
    catchUp();
    // `value$` says nothing if this change is refused in its turn, or if its batch fails.
    queueMicrotask(() => {
      waiting = undefined;
      catchUp();
    });
  }

  lifetime.add(control.value$.subscribe(catchUp));
  const view = computed(read, { equal: () => false });
  // The properties of `state` include the mark by which Angular knows a signal.
  return Object.assign(read, state, {
    set,
    update: (change: (value: unknown) => unknown) => set(change(waiting ?? untracked(read))),
    asReadonly: () => view,
  });
}
