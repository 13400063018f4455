import { computed, signal, untracked, type WritableSignal } from '@angular/core';
import { keepData, sameData } from '../algorithms/same-data.js';
import type { Control } from '../knife/control.js';
import { checkControl, isBlank, readFieldOptions, type FieldOptions } from './fields.js';
import { lifetimeOf, type InjectorOptions } from './injector.js';

/** A writable signal that also takes what an empty field gives. That is spelled out, since an app cannot name `Blank`. */
type ControlSignal<V> = {
  set(value: V | null | undefined | ''): void;
  update(change: (value: V) => V | null | undefined | ''): void;
} & WritableSignal<V>;

/**
 * A control as a `WritableSignal`, for `[(ngModel)]`, model inputs and signal forms. `set` and `update` set the control,
 * `null` and `''` reset it, and undo moves the signal.
 *
 * For a field that the user can empty, pass `empty`: `''` for text or a `<select>`, and `null` for a number. The signal
 * then reads as that while the control has no value, and from when the field is emptied until the control next changes.
 * Without it, the control's `initial` is written into the emptied field. Signal forms need `empty` or an `initial`.
 *
 * A value that the subject refuses is thrown, and the signal keeps its own. A `set` from inside a subscriber of the
 * subject waits its turn, as the control's does; a reset from there shows the `initial`, even with `empty`.
 *
 * @example
 * import { filter, KnifeSubject } from 'rxjs-knife';
 * import { controlSignal } from 'rxjs-knife/angular';
 *
 * // In the template: <input type="number" [(ngModel)]="least" />
 * export class Prices {
 *   readonly prices = new KnifeSubject({ initial: [5, 15, 25] });
 *   readonly control = this.prices.control('least', (n: number) => filter((price) => price >= n));
 *   readonly least = controlSignal(this.control, { empty: null });
 * }
 */
export function controlSignal<V, Empty extends '' | null, Unset extends undefined = undefined>(
  control: Control<V, Unset>,
  options: FieldOptions<Empty> & { readonly empty: Empty },
): ControlSignal<V | Empty>;
export function controlSignal<V, Unset extends undefined = undefined>(
  control: Control<V, Unset>,
  options?: InjectorOptions,
): ControlSignal<V | Unset>;
export function controlSignal(control: Control<unknown>, options?: FieldOptions): ControlSignal<unknown> {
  checkControl('controlSignal', 'the control', control);
  const { injector, empty } = readFieldOptions('controlSignal', options);
  const lifetime = lifetimeOf(injector);

  // The copy tells when a value has been changed in place and set again.
  let copy = keepData(control.value);
  /** The value of a `set` until the control has it, which from inside a subscriber is later. An `update` builds on it. */
  let waiting: unknown;
  /** Whether a field has just been emptied, so that the control's next value is to read as `empty`. */
  let isResetting = false;
  const state = signal(forField(), { equal: () => false });

  const isBehind = (): boolean => !lifetime.closed && !sameData(copy, control.value);

  function forField(): unknown {
    const { value } = control;
    if (isResetting || value === undefined) return empty;
    // A control takes -0 for an initial 0, but a field must get its own value back while "-0.5" is being typed.
    return waiting === value ? waiting : value;
  }

  function catchUp(): void {
    const value = forField();
    const isAnswer = isResetting || sameData(waiting, control.value);
    // Emptying a field that shows the initial value changes no control, and nor does typing that value into it again.
    const isNews = isBehind() || (isAnswer && !lifetime.closed && !sameData(value, untracked(state)));
    if (isAnswer) waiting = undefined;
    isResetting = false;
    if (!isNews) return;
    copy = keepData(control.value);
    untracked(() => state.set(value));
  }

  // A control has its new value before `value$` tells of it: in a batch, and for earlier subscribers.
  function read(): unknown {
    const value = state();
    return isBehind() ? forField() : value;
  }

  function set(given: unknown): void {
    const value = isBlank(given) ? undefined : given;
    waiting = value;
    isResetting = value === undefined && empty !== undefined;
    try {
      // An effect that sets this signal must not come to depend on what the subscribers read.
      untracked(() => control.set(value));
    } catch (error) {
      waiting = undefined;
      isResetting = false;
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
