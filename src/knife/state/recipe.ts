import type { Operator } from '../../views/part.js';
import { PaddingStep, stepOf, type Step } from '../../views/step.js';
import { readsClock, refuseCheckpoint } from './replayable.js';
import { inOrder, sameSetting, type Setting } from './setting.js';

/** Each operator deepens the call stack of a subscriber. To users, each is a step. */
const MOST_OPERATORS = 1000;

/** A list of steps that points to the list before it, so that recipes share their earlier steps. */
interface Steps {
  readonly earlier: Steps | undefined;
  readonly step: Step;
  readonly operatorCount: number;
  readonly readsClock: boolean;
}

/** All that turns a subject's values into its things: the controls that are set, and then the steps. It never changes. */
export class Recipe {
  #controls: Readonly<Record<string, unknown>> | undefined;

  constructor(
    readonly settings: readonly Setting[] = [],
    private readonly added?: Steps,
  ) {}

  /** Whether it has steps other than controls. */
  get hasCode(): boolean {
    return this.added !== undefined;
  }

  /** The value of each control that is set. It stays one object, unless the app changes a value in place. */
  get controls(): Readonly<Record<string, unknown>> {
    const shown = this.#controls;
    if (shown && this.settings.every(({ name, value }) => Object.is(value, shown[name]))) return shown;
    return (this.#controls = Object.freeze(Object.fromEntries(this.settings.map(({ name, value }) => [name, value]))));
  }

  get readsClock(): boolean {
    return this.added?.readsClock ?? false;
  }

  /** Controls and steps, in the order in which they act. A control that is not set acts by its setting in `initials`. */
  steps(initials: readonly Setting[]): Step[] {
    const added: Step[] = [];
    for (let list = this.added; list; list = list.earlier) added.push(list.step);
    return [...inOrder(this.settings, initials).map(({ step }) => step), ...added.reverse()];
  }

  setting(name: string): Setting | undefined {
    return this.settings.find((setting) => setting.name === name);
  }

  withStep(operators: readonly Operator[], copy: boolean): Recipe {
    const step = stepOf(operators, copy);
    const operatorCount = (this.added?.operatorCount ?? 0) + operators.length;
    checkOperatorCount(operatorCount);
    refuseCheckpoint('step', operators);
    const added = { earlier: this.added, step, operatorCount, readsClock: this.readsClock || readsClock(operators) };
    return new Recipe(this.settings, added);
  }

  /** Padding joins any that is just before it. */
  withPadding(things: readonly unknown[], atFront: boolean): Recipe {
    const { added, readsClock } = this;
    const joined = added?.step.padding;
    const step = new PaddingStep(joined, things, atFront);
    const earlier = joined ? added.earlier : added;
    return new Recipe(this.settings, { earlier, step, operatorCount: added?.operatorCount ?? 0, readsClock });
  }

  /** With no setting, the control is taken out. */
  withSetting(name: string, setting: Setting | undefined): Recipe {
    const settings = this.settings.filter((other) => other.name !== name).concat(setting ?? []);
    return new Recipe(inOrder(settings), this.added);
  }

  /** Controls count by their values, and other steps by identity. */
  equals({ settings, added }: Recipe): boolean {
    if (added !== this.added || settings.length !== this.settings.length) return false;
    return settings === this.settings || settings.every((setting, index) => sameSetting(setting, this.settings[index]));
  }
}

export function checkOperatorCount(count: number): void {
  if (count > MOST_OPERATORS) throw new RangeError(`KnifeSubject: more than ${MOST_OPERATORS} steps`);
}
