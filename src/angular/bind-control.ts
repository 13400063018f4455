import { untracked } from '@angular/core';
import type { Observable } from 'rxjs';
import { keepData, sameData } from '../algorithms/same-data.js';
import type { Control } from '../knife/control.js';
import { checkControl, isBlank, readFieldOptions, type Blank, type FieldOptions } from './fields.js';
import { lifetimeOf, objectWith } from './injector.js';

/** What we use of a `FormControl`, so that `@angular/forms` need not be installed. */
interface FormControlLike<V, Empty> {
  readonly value: V | Blank;
  readonly valueChanges: Observable<unknown>;
  setValue(value: V | Empty): void;
}

/**
 * Keeps a reactive form's control equal to a subject's control, both ways. The subject's wins at first. `null` and `''`
 * reset it, and the field is then left empty. A value that the subject refuses is taken out of the form again.
 *
 * While the control has no value, the form has `null`. For a `nonNullable` control, or a `<select>` whose "All" has the
 * value `''`, pass `{ empty: '' }`.
 *
 * @example
 * import { FormControl } from '@angular/forms';
 * import { filter, KnifeSubject } from 'rxjs-knife';
 * import { bindControl } from 'rxjs-knife/angular';
 *
 * // In the template: <input type="number" [formControl]="least" />
 * export class Prices {
 *   readonly prices = new KnifeSubject({ initial: [5, 15, 25] });
 *   readonly least = new FormControl<number | null>(null);
 *
 *   constructor() {
 *     bindControl(this.prices.control('least', (n: number) => filter((price) => price >= n)), this.least);
 *   }
 * }
 */
export function bindControl<V, Empty extends '' | null = null>(
  control: Control<V>,
  formControl: FormControlLike<NoInfer<V>, NoInfer<Empty>>,
  options?: FieldOptions<Empty>,
): void;
export function bindControl<V>(
  control: Control<V>,
  formControl: FormControlLike<V, Blank>,
  options?: FieldOptions,
): void {
  checkControl('bindControl', 'the control', control);
  objectWith('a FormControl', 'valueChanges', 'setValue')('bindControl', 'the form control', formControl);
  const { injector, empty } = readFieldOptions('bindControl', options);
  const lifetime = lifetimeOf(injector);

  /** A copy of the form's value, as last written or heard. To hear that value again is an echo. */
  let shown: V | Blank;
  /** The control's value that the field stands for while it is empty: after a reset, the initial one. */
  let blankMeans: V | undefined;
  /** Whether the control's next value is the answer to an emptied field. */
  let isResetting = false;

  function show(value: V | Blank): void {
    shown = keepData(value);
    untracked(() => formControl.setValue(value));
  }

  function write(): void {
    blankMeans = keepData(control.value);
    show(control.value ?? empty ?? null);
  }

  function follow(): void {
    const { value } = control;
    if (isResetting) blankMeans = keepData(value);
    isResetting = false;
    const agrees = isBlank(shown) ? value === undefined || sameData(value, blankMeans) : sameData(value, shown);
    if (!agrees && !lifetime.closed) write();
  }

  function send(): void {
    const { value } = formControl;
    if (sameData(value, shown)) return;
    shown = keepData(value);
    isResetting = isBlank(value);
    try {
      untracked(() => control.set(isBlank(value) ? undefined : value));
    } catch (error) {
      isResetting = false;
      write();
      throw error;
    }
    // A reset that changes nothing, or that is part of a batch, has had no answer.
    if (isResetting) follow();
    // A form's `reset()` gives `null`, for which a `<select>` may have no option.
    if (empty !== undefined && isBlank(value) && isBlank(shown) && shown !== empty) show(empty);
    // `value$` says nothing if this change is refused in its turn, or if its batch fails.
    queueMicrotask(follow);
  }

  lifetime.add(formControl.valueChanges.subscribe(send));
  write();
  lifetime.add(control.value$.subscribe(follow));
}
