import { keepData, sameData } from '../../algorithms/same-data.js';
import type { Operator } from '../../views/part.js';
import { stepOf, type Step } from '../../views/step.js';
import { refuseUnreplayable } from './replayable.js';

/** A control as it was declared. */
export interface Declaration {
  readonly name: string;
  /** Controls act in the order of their ranks. */
  readonly rank: number;
  readonly make: (value: unknown) => Operator;
  /** A copy of the value that it has while it is not set, if any. */
  readonly initial: unknown;
}

/** A control's value, with the step that is made from it. */
export class Setting {
  readonly name: string;
  readonly rank: number;
  /** The value as it was when set. The app may go on to change its own object, as a form does. */
  readonly kept: unknown;
  readonly step: Step;
  #shown: unknown;

  constructor(declaration: Declaration, given: unknown, kept: unknown, copy: boolean) {
    const { name, rank, make } = declaration;
    this.name = name;
    this.rank = rank;
    this.kept = kept;
    this.#shown = given;
    this.step = stepOf([make(keepData(kept))], copy, declaration);
    refuseUnreplayable(`control "${name}"`, this.step.operators);
  }

  /** The very object that was given, for as long as nobody has changed it. */
  get value(): unknown {
    if (!sameData(this.#shown, this.kept)) this.#shown = keepData(this.kept);
    return this.#shown;
  }
}

export function sameSetting(a: Setting | undefined, b: Setting | undefined): boolean {
  return a === b || (a?.name === b?.name && sameData(a?.kept, b?.kept));
}

/** The settings in the order in which they act, with those of `fallbacks` for the controls that have none. */
export function inOrder(settings: readonly Setting[], fallbacks: readonly Setting[] = []): Setting[] {
  const lacking = fallbacks.filter(({ name }) => !settings.some((setting) => setting.name === name));
  return [...settings, ...lacking].sort((a, b) => a.rank - b.rank);
}
