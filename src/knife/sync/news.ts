import { sameFields } from '../../algorithms/fields.js';
import { isAbove } from './versions.js';

/** What the server has told of one key. */
export interface ServerNews {
  readonly key: unknown;
  /** `undefined` if the server has removed it. */
  readonly row: unknown;
  readonly version?: unknown;
  /** From a list that may be stale: it counts only if its version shows that it is newer. */
  readonly mayBeStale?: boolean | undefined;
}

/** Whether news is to be ignored, for a key whose row and latest version are known. */
export function isLate({ row, version, mayBeStale }: ServerNews, known: unknown, latest: unknown): boolean {
  if (mayBeStale) return known === undefined || !isAbove(version, latest);
  // A tombstone often has the very version of the row that it removes.
  return row === undefined ? isAbove(latest, version) === true : isAbove(version, latest) === false;
}

/**
 * The news that has waited for an answer, less each removal after which the server told of the known row again. That is
 * how a deletion and its undo are echoed, and taking both would end at the same row with its undo lost.
 */
export function withoutUndoneRemovals(waiting: readonly ServerNews[], known: unknown): readonly ServerNews[] {
  if (known === undefined) return waiting;
  const lastEcho = waiting.map(({ row, mayBeStale }) => !mayBeStale && sameFields(row, known)).lastIndexOf(true);
  return waiting.filter(({ row }, index) => row !== undefined || index > lastEcho);
}
