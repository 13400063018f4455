import type { Check } from '../core/arguments.js';
import { objectWith } from './injector.js';

/** What an empty field gives. */
export type Blank = null | undefined | '';

export function isBlank(value: unknown): value is Blank {
  return value === null || value === undefined || value === '';
}

export const checkControl: Check = /* @__PURE__ */ objectWith('a control of a KnifeSubject', 'value$', 'set');
