import { map, type Observable } from 'rxjs';
import { keepData, sameData } from '../algorithms/same-data.js';
import { factOf } from './delivery/watching.js';
import { sameSetting, Setting, type Declaration } from './history/setting.js';
import type { Moment } from './moment.js';
import type { Store } from './store.js';

/** A step that is made from a value, so that it can be edited, taken out, shown and saved. */
export interface Control<V> {
  readonly name: string;
  /** It follows rewinds, and is `undefined` when the control is not set. */
  readonly value: V | undefined;
  /** The value at once, then whenever it differs. It completes at the subject's `unsubscribe()`. */
  readonly value$: Observable<V | undefined>;
  /** One change, unless the control has that value already. `undefined` resets it. */
  set(value: V | undefined): void;
  /** One change that takes this control out and leaves the others. */
  reset(): void;
}

/** Its methods need no `this`, so they can be handed to `subscribe` or to an event as they are. */
export function controlOf(store: Store, declaration: Declaration, checked: boolean): Control<unknown> {
  const { name } = declaration;
  store.model.expectControls();
  const settingAt = ({ state }: Moment): Setting | undefined => state.recipe.setting(name);

  const set = (value: unknown): void => {
    // Taken now: a call from inside a subscriber waits its turn.
    const kept = keepData(value);
    store.jump((model) => {
      if (sameData(kept, settingAt(model.now)?.kept)) return;
      const setting = value === undefined ? undefined : new Setting(declaration, value, kept, model.rules.copy);
      model.setControl(name, setting, checked);
    });
  };
  return {
    name,
    get value() {
      return settingAt(store.model.now)?.value;
    },
    value$: factOf(store.delivery, settingAt, sameSetting).pipe(map((setting) => setting?.value)),
    set,
    reset: () => set(undefined),
  };
}
