/** A callback may throw anything, and a second error from here would stop each worker that met the entry. */
export function messageOf(error: unknown): string {
  try {
    return String((error as Partial<Error> | undefined)?.message ?? error);
  } catch {
    return 'an error that cannot be shown as text';
  }
}

/** Redis starts each refusal with a code in capitals. An error with none comes from the network or the client. */
export function codeOf(error: unknown): string | undefined {
  return /^[A-Z]{3,}(?= |$)/.exec(messageOf(error))?.[0];
}

/** Redis takes a long command for a protocol error if it comes from a client that should have given a password. */
export function clarified(error: unknown): unknown {
  if (!messageOf(error).startsWith('ERR Protocol error: unauthenticated')) return error;
  return new Error('NOAUTH Authentication required.', { cause: error });
}

const PASSING_REFUSAL = /^(LOADING|BUSY|TRYAGAIN|CLUSTERDOWN|MASTERDOWN|UNBLOCKED|ERR max number of clients)\b/;

/** Whether Redis has said that it cannot serve anyone just now. */
export function isPassingRefusal(error: unknown): boolean {
  return PASSING_REFUSAL.test(messageOf(error));
}

/** Whether Redis has refused in a way that waiting will not mend, as it does a wrong password. */
export function isLastingRefusal(error: unknown): boolean {
  return codeOf(error) !== undefined && !isPassingRefusal(error);
}
