/** A callback may throw anything, and a second error from here would stop each worker that met the entry. */
export function messageOf(error: unknown): string {
  try {
    return String((error as Partial<Error> | undefined)?.message ?? error);
  } catch {
    return 'an error that cannot be shown as text';
  }
}

export function failureOf(job: { name: string; stream: string }, problem: string, cause?: unknown): Error {
  return new Error(`streamJob: the job "${job.name}" on "${job.stream}" ${problem}`, { cause });
}

/** Redis starts each refusal with a code in capitals. An error with none comes from the network or the client. */
export function codeOf(error: unknown): string | undefined {
  return /^[A-Z]{3,}(?= |$)/.exec(messageOf(error))?.[0];
}

/** Two of Redis's refusals do not name their cause. */
export function clarified(error: unknown): unknown {
  const message = messageOf(error);
  // It takes a long command for a protocol error if the client should have given a password.
  if (message.startsWith('ERR Protocol error: unauthenticated')) {
    return new Error('NOAUTH Authentication required.', { cause: error });
  }
  // Before version 7, it takes the line with a script's flags for Lua.
  if (/^ERR Error compiling script.*:1: unexpected symbol near '#'/.test(message)) {
    return new Error('streamJob needs Redis 7.0 or later', { cause: error });
  }
  return error;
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
