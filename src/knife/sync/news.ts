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
 * What is to be taken of the news that has waited for an answer. A removal and then the known row are how a deletion and
 * its undo are echoed. Taking those would end at the same row with its undo lost, so it begins after that removal.
 */
export function afterUndoneRemoval(waiting: readonly ServerNews[], known: unknown): readonly ServerNews[] {
  const isEcho = ({ row, mayBeStale }: ServerNews): boolean =>
    row !== undefined && !mayBeStale && sameFields(row, known);
  const echo = waiting.map(isEcho).lastIndexOf(true);
  const removal = waiting.map(({ row }, index) => row === undefined && index < echo).lastIndexOf(true);
  return waiting.slice(removal + 1);
}
