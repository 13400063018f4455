import { refuseExtra } from '../../core/arguments.js';
import { checkOwner, contentsOf, damaged, readCheckpoint, writeCheckpoint } from './checkpoint-format.js';
import type { Contents } from './checkpoint-format.js';
import { KEEPER, type EarlierRun, type Keeper, type Owner, type CheckpointProgress, type Savable } from './keeper.js';
import type { Checkpoint, SavedCheckpoint } from './options.js';

/**
 * Keeps the stream time of one `perWindow`, `perSession`, `reorder`, `scanByKey` or `joinWithin`, and all that it holds,
 * so that they outlive a subscription and, through `save()`, the process. An operator that is given `checkpoint(saved)`,
 * and is fed the things after the last that the first one got, emits exactly the final results that had not been emitted.
 *
 * Completion closes windows and runs deadlines for good, so to pause, unsubscribe. A later subscription goes on where
 * the last stopped, and a second one at once is an error. Time while stopped is not `idle`. A window shows early results
 * again from its next thing on. A result counts as emitted even while it waits in a later operator, such as `concatMap`.
 *
 * Damaged data or a newer format is a `TypeError` here. Another operator or aggregate, another `time`, `every`, `offset`,
 * `calendar`, `timeZone`, `gap`, `after` or `before`, or a `key` that was added or dropped, is one when the operator is
 * built. Two names of one time zone are the same. Other options may change, but more `grace` reopens nothing.
 *
 * Since it serves one subscription at a time, it does not work inside `perKey`, and a subject's steps and selects
 * refuse it. Only the shape and consistency of saved data are checked, so a number that was changed into another
 * possible one is not noticed.
 *
 * @example
 * const tens = { time: 10, timestamp: (t: number) => t };
 * const kept = checkpoint();
 * concat([1, 2], NEVER).pipe(perWindow({ ...tens, checkpoint: kept }, size())).subscribe().unsubscribe();
 * const text = JSON.stringify(kept.save());
 * of(3).pipe(perWindow({ ...tens, checkpoint: checkpoint(JSON.parse(text)) }, size())); // → { start: 0, end: 10, value: 3 }
 */
export function checkpoint(saved?: unknown): Checkpoint;
export function checkpoint(saved?: unknown, ...extra: unknown[]): Checkpoint {
  refuseExtra('checkpoint', extra);
  const keeper = new ContentsKeeper(saved === undefined ? undefined : readCheckpoint(saved));
  const save = (): SavedCheckpoint => keeper.save();
  return Object.defineProperty({ save }, KEEPER, { value: keeper });
}

/** Owns what a checkpoint holds. Keys and states stay as they are, so only `save` needs them to survive JSON. */
class ContentsKeeper implements Keeper {
  /** Reads the logic of the latest subscription, running or not, or else what was given at first. */
  private contents: () => Contents | undefined;
  private latestOwner: Owner | undefined;
  private isFollowing = false;

  constructor(given: Contents | undefined) {
    this.contents = () => given;
  }

  save(): SavedCheckpoint {
    return writeCheckpoint(this.contents(), this.latestOwner);
  }

  recall(owner: Owner): EarlierRun | undefined {
    const contents = this.contents();
    if (!contents) return undefined;
    checkOwner(contents, owner);
    const restore = (logic: Savable): void => {
      try {
        logic.load(contents.open);
      } catch (cause) {
        throw damaged(cause);
      }
    };
    return { progress: contents.progress, restore };
  }

  follow(owner: Owner, logic: Savable, progress: () => CheckpointProgress): () => void {
    if (this.isFollowing) {
      throw new Error(
        `${owner.operator}: its checkpoint already has a subscription; ` +
          'give each operator its own, unsubscribe the other first, or share() the results',
      );
    }
    let atStop: CheckpointProgress | undefined;
    this.contents = () => contentsOf(owner, atStop ?? progress(), logic.save());
    this.latestOwner = owner;
    this.isFollowing = true;
    return () => {
      if (atStop) return;
      // The logic stays as it is from now on, but the clock does not.
      atStop = progress();
      this.isFollowing = false;
    };
  }
}
