import { refuseExtra } from '../../core/arguments.js';
import { checkOwner, contentsOf, damaged, readCheckpoint, writeCheckpoint } from './checkpoint-format.js';
import type { Contents } from './checkpoint-format.js';
import type { Checkpoint, SavedCheckpoint } from './closing-options.js';
import { KEEPER, type Keeper, type Owner, type Progress } from './keeper.js';
import type { OpenWindows } from './open-windows.js';

/**
 * Holds the open windows and the stream time of one `perWindow` or `perSession`, so that they outlive a subscription
 * and, through `save()`, the process. An operator that is given `checkpoint(saved)`, and is fed the things after the
 * last that the first one got, emits exactly the final results that had not been emitted.
 *
 * Completion closes windows for good, so to pause, unsubscribe. A later subscription goes on where the last stopped,
 * and a second one at once is an error. Time while stopped is not `idle`. A window shows early results again from its
 * next thing on.
 *
 * Damaged data or a newer format is a `TypeError` here. Another aggregate, another `time`, `every`, `offset`,
 * `calendar`, `timeZone` or `gap`, or a `key` that was added or dropped, is one when the operator is built. Other
 * options may change, but more `grace` reopens nothing.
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
  /** Reads the windows of the latest subscription, running or not, or else what was given at first. */
  private contents: () => Contents | undefined;
  private latestOwner: Owner | undefined;
  private isFollowing = false;

  constructor(given: Contents | undefined) {
    this.contents = () => given;
  }

  save(): SavedCheckpoint {
    return writeCheckpoint(this.contents(), this.latestOwner);
  }

  load(owner: Owner, windows: OpenWindows): Progress | undefined {
    const contents = this.contents();
    if (!contents) return undefined;
    checkOwner(contents, owner);
    try {
      windows.load(contents.open);
    } catch (cause) {
      throw damaged(cause);
    }
    return contents.progress;
  }

  follow(owner: Owner, windows: OpenWindows, progress: () => Progress): () => void {
    if (this.isFollowing) {
      throw new Error(
        `${owner.operator}: its checkpoint already has a subscription; unsubscribe that first, or share() the results`,
      );
    }
    let atStop: Progress | undefined;
    this.contents = () => contentsOf(owner, atStop ?? progress(), windows.save());
    this.latestOwner = owner;
    this.isFollowing = true;
    return () => {
      if (atStop) return;
      // The windows stay as they are from now on, but the clock does not.
      atStop = progress();
      this.isFollowing = false;
    };
  }
}
