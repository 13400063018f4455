import type { FrozenList } from './frozen-list.js';
import type { LiveList } from './live-list.js';
import type { Memo } from './query.js';
import type { Difference } from './rows/change.js';
import type { NumberColumn } from './rows/columns.js';
import { CannotAnswer } from './stage.js';

/**
 * Sees to it that a step which makes things gives the very same ones whenever its input comes back, as it does with an
 * undo. The first time, it freezes the step's list into the memo. Later, it puts the things from there in the place of
 * those that the stages have made again. So the stages need know nothing of history.
 */
export class Recorder {
  /** `wasShown` is 1 for a row whose thing later stages may have read. */
  constructor(
    private readonly list: LiveList,
    private readonly wasShown: NumberColumn<Uint8Array>,
  ) {}

  record({ added }: Difference, memo: Memo): void {
    const things = this.list.freeze();
    if (!memo.outcome) memo.outcome = { things };
    else if (memo.outcome.failure || memo.outcome.things.size !== things.size)
      throw new CannotAnswer('a step has given something else for the same input');
    else this.#putBack(things.differencesIn(memo.outcome.things as FrozenList));
    for (const slot of added) this.wasShown.at[slot] = 1;
  }

  #putBack(thingsByIndex: ReadonlyMap<number, unknown>): void {
    const { list } = this;
    let wasAnyShown = false;
    for (const [index, thing] of thingsByIndex) {
      const slot = list.overwrite(index, thing);
      wasAnyShown ||= this.wasShown.at[slot] === 1;
    }
    // Later views may have kept what they read of the old thing. A new table object makes them start over.
    if (wasAnyShown) list.table = { ...list.table };
  }
}
