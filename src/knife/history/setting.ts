import { keepData, sameData } from '../../algorithms/same-data.js';
import { onlyPicks, type Operator } from '../../views/parts.js';
import { clockError, stepOf, type Step } from './step.js';

/** A control as it was declared. */
export interface Declaration {
  readonly name: string;
  /** Controls act in the order of their ranks. */
  readonly rank: number;
  readonly make: (value: unknown) => Operator;
}

/** A control's value, with the step that is made from it. */
export class Setting {
  readonly name: string;
  readonly rank: number;
  /** The value as it was when set. The app may go on to change its own object, as a form does. */
  readonly kept: unknown;
  readonly step: Step;
  /** Whether its step gives the same objects however often it runs, as a filter or a sort does. */
  readonly onlyPicks: boolean;
  #shown: unknown;

  constructor({ name, rank, make }: Declaration, given: unknown, kept: unknown, copy: boolean) {
    this.name = name;
    this.rank = rank;
    this.kept = kept;
    this.#shown = given;
    this.step = stepOf([make(keepData(kept))], copy);
    this.onlyPicks = !copy && this.step.links.every(({ stretch }) => stretch.parts.every(onlyPicks));
    if (this.step.readsClock) throw clockError(`control "${name}"`);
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
