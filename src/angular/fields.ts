import type { Injector } from '@angular/core';
import { readOptions, type Check } from '../core/arguments.js';
import { badArgument } from '../core/errors.js';
import { checkInjector, injectorOf, objectWith, type InjectorOptions } from './injector.js';

/** What an empty field gives. */
export type Blank = null | undefined | '';

export interface FieldOptions<Empty extends '' | null = '' | null> extends InjectorOptions {
  /**
   * What the field holds while it is empty: `''` for text and for a `<select>`'s "All", and `null` for a number. An unset
   * control with no `initial` shows it. So does a field that the user has emptied, until the control next changes.
   */
  readonly empty?: Empty;
}

export function isBlank(value: unknown): value is Blank {
  return value === null || value === undefined || value === '';
}

export const checkControl: Check = /* @__PURE__ */ objectWith('a control of a KnifeSubject', 'value$', 'set');

const checkEmpty: Check = (caller, name, value) => {
  if (!isBlank(value)) throw badArgument(caller, name, '"" or null', value);
};

export function readFieldOptions(
  caller: string,
  given: FieldOptions | undefined,
): { injector: Injector; empty: Blank } {
  const { injector, empty } = readOptions<FieldOptions>(caller, given, { injector: checkInjector, empty: checkEmpty });
  return { injector: injectorOf(caller, { injector }), empty };
}
