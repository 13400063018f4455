import type { Link } from '../../views/link.js';
import { sameSetting, type Setting } from './setting.js';
import { PaddingStep, type Step } from './step.js';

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
  #links: Link[] | undefined;
  #controls: Readonly<Record<string, unknown>> | undefined;

  constructor(
    readonly settings: readonly Setting[] = [],
    private readonly added?: Steps,
  ) {}

  get isEmpty(): boolean {
    return this.settings.length === 0 && !this.added;
  }

  /** Whether it has steps other than controls. */
  get hasCode(): boolean {
    return this.added !== undefined;
  }

  /** Whether its results must be kept for `undo` to give back the same things. A slider's need not be, and are large. */
  get mustRemember(): boolean {
    return this.hasCode || !this.settings.every(({ onlyPicks }) => onlyPicks);
  }

  /** Controls and steps, in the order in which they act. */
  get steps(): Step[] {
    const added: Step[] = [];
    for (let list = this.added; list; list = list.earlier) added.push(list.step);
    return [...this.settings.map(({ step }) => step), ...added.reverse()];
  }

  get links(): readonly Link[] {
    return (this.#links ??= this.steps.flatMap(({ links }) => links));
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

  setting(name: string): Setting | undefined {
    return this.settings.find((setting) => setting.name === name);
  }

  withStep(step: Step, operators: number): Recipe {
    const operatorCount = (this.added?.operatorCount ?? 0) + operators;
    checkOperatorCount(operatorCount);
    const readsClock = this.readsClock || step.readsClock;
    return new Recipe(this.settings, { earlier: this.added, step, operatorCount, readsClock });
  }

  /** Padding joins any that is just before it. */
  withPadding(things: readonly unknown[], atFront: boolean): Recipe {
    const { added, readsClock } = this;
    const joined = added?.step instanceof PaddingStep ? added.step : undefined;
    const step = new PaddingStep(joined, things, atFront);
    const earlier = joined ? added?.earlier : added;
    return new Recipe(this.settings, { earlier, step, operatorCount: added?.operatorCount ?? 0, readsClock });
  }

  /** With no setting, the control is taken out. */
  withSetting(name: string, setting: Setting | undefined): Recipe {
    const settings = this.settings.filter((other) => other.name !== name).concat(setting ?? []);
    return new Recipe(inOrder(settings), this.added);
  }

  /** The settings that the next recipe lacks stay in history. They let go of the rows that they last worked on. */
  giveWayTo(next: Recipe): void {
    if (next.settings === this.settings) return;
    for (const setting of this.settings) {
      if (!next.settings.includes(setting)) for (const link of setting.step.links) link.rest();
    }
  }

  /** Controls count by their values, and other steps by identity. */
  equals({ settings, added }: Recipe): boolean {
    if (added !== this.added || settings.length !== this.settings.length) return false;
    return settings === this.settings || settings.every((setting, index) => sameSetting(setting, this.settings[index]));
  }
}

export function inOrder(settings: Setting[]): Setting[] {
  return settings.sort((a, b) => a.rank - b.rank);
}

export function checkOperatorCount(count: number): void {
  if (count > MOST_OPERATORS) throw new RangeError(`KnifeSubject: more than ${MOST_OPERATORS} steps`);
}
