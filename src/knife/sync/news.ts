import { isAbove } from './versions.js';

/** What the server has told of one key. */
export interface ServerNews {
  readonly key: unknown;
  /** `undefined` if the server has removed it. */
  readonly row: unknown;
  readonly version?: unknown;
  /** From a list that may be stale: it counts only if its version shows that it is newer. */
  readonly mayBeStale?: boolean;
}

/** Whether news is to be ignored, for a key whose row and latest version are known. */
export function isLate({ row, version, mayBeStale }: ServerNews, known: unknown, latest: unknown): boolean {
  if (mayBeStale) return known === undefined || !isAbove(version, latest);
  // A tombstone often has the very version of the row that it removes.
  return row === undefined ? isAbove(latest, version) === true : isAbove(version, latest) === false;
}

/** News comes in order, so all that came before a row that is no newer than `latest` is late too, even a removal. */
export function unseenOf(waiting: readonly ServerNews[], latest: unknown): readonly ServerNews[] {
  const isSeen = ({ row, version, mayBeStale }: ServerNews): boolean =>
    row !== undefined && !mayBeStale && isAbove(version, latest) === false;
  const lastSeen = waiting.map(isSeen).lastIndexOf(true);
  return waiting.filter(({ mayBeStale }, index) => mayBeStale || index > lastSeen);
}
