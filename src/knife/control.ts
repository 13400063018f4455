import { map, type Observable } from 'rxjs';
import { keepData, sameData } from '../algorithms/same-data.js';
import { checkFunction, checkString, readOptions } from '../core/arguments.js';
import { badArgument } from '../core/errors.js';
import type { Moment } from './moment.js';
import { factOf } from './outputs/watching.js';
import { sameSetting, Setting, type Declaration } from './state/setting.js';
import type { Store } from './store.js';

/**
 * A step that is made from a value, so that it can be edited, taken out, shown and saved. `Unset` is `never` for a
 * control that has an initial value.
 */
export interface Control<V, Unset extends undefined = undefined> {
  /** The name under which it is saved, and listed in a snapshot's `controls`. */
  readonly name: string;
  /** It follows rewinds. While the control is not set, it is the initial value, or else `undefined`. */
  readonly value: V | Unset;
  /** The value at once, then whenever it differs. It never fails, and completes at the subject's `unsubscribe()`. */
  readonly value$: Observable<V | Unset>;
  /**
   * One change, unless the control has that value already; it is refused as a step is. `undefined`, or the initial
   * value, resets it, and `null` is a value. Arrays, dates, plain objects, sets and maps are compared by their contents,
   * in order; a set's members and a map's keys, by identity.
   */
  set(value: V | undefined): void;
  /** One change that takes this control out and leaves the others. */
  reset(): void;
}

export interface ControlOptions<V> {
  /**
   * The value that the control has while it is not set, in every state. `reset()`, `original()` and `clear()` return
   * to it. A snapshot's `controls` and saves leave it out.
   */
  readonly initial?: V;
}

/** Counted across subjects, since a knife that is piped into another brings its controls along. */
let controlsDeclared = 0;

/** The controls that one subject has declared. Their values are not here, but in its states. */
export class Controls {
  readonly #byName = new Map<string, Declaration>();
  readonly #byControl = new Map<Control<unknown>, Declaration>();

  constructor(private readonly store: Store) {}

  get byName(): ReadonlyMap<string, Declaration> {
    return this.#byName;
  }

  /** A `checked` control refuses a value after which the things cannot be read. */
  declare(name: string, make: unknown, options: unknown, checked: boolean): Control<unknown> {
    checkString('control', 'the name', name);
    checkFunction('control', 'make', make);
    const { initial } = readOptions<ControlOptions<unknown>>('control', options, { initial: () => {} });
    if (this.#byName.has(name)) throw new TypeError(`control: "${name}" is declared already`);
    const declaration = { name, rank: controlsDeclared++, make, initial: keepData(initial) } as Declaration;
    const control = controlOf(this.store, declaration, initial, checked);
    this.#byName.set(name, declaration);
    this.#byControl.set(control, declaration);
    return control;
  }

  /** What the views know these controls by. */
  declarationsOf(controls: readonly Control<unknown>[]): Set<Declaration> {
    const declarations = new Set<Declaration>();
    for (const control of controls) {
      const declaration = this.#byControl.get(control);
      if (!declaration) throw badArgument('without', 'each argument', 'a control of this subject', control);
      declarations.add(declaration);
    }
    return declarations;
  }
}

/** Its methods need no `this`, so they can be handed to `subscribe` or to an event as they are. */
function controlOf(store: Store, declaration: Declaration, givenInitial: unknown, checked: boolean): Control<unknown> {
  const { name } = declaration;
  const initial =
    givenInitial === undefined
      ? undefined
      : new Setting(declaration, givenInitial, declaration.initial, store.model.rules.copy);
  store.expectControls();
  if (initial) store.transactions.jump((model) => model.addInitial(initial, checked));
  const settingAt = ({ state }: Moment): Setting | undefined => state.recipe.setting(name) ?? initial;

  const set = (value: unknown): void => {
    // Taken now: a call from inside a subscriber waits its turn.
    const kept = value === undefined ? declaration.initial : keepData(value);
    store.transactions.jump((model) => {
      if (sameData(kept, settingAt(model.catchUp())?.kept)) return;
      const isReset = sameData(kept, declaration.initial);
      model.setControl(name, isReset ? undefined : new Setting(declaration, value, kept, model.rules.copy), checked);
    });
  };
  return {
    name,
    get value() {
      return settingAt(store.model.catchUp())?.value;
    },
    value$: factOf(store.delivery, settingAt, sameSetting).pipe(map((setting) => setting?.value)),
    set,
    reset: () => set(undefined),
  };
}
