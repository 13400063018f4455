import { Subscription } from 'rxjs';

/** The most values that may wait in one gate. */
export const LONGEST_BACKLOG = 10_000_000;

/** A full backlog. Its source may be endless and still running, so this error alone waits in no gate. */
export class Overflow extends RangeError {}

const open = new Set<Subscription>();

/** Values that wait in a busy gate. The gate unsubscribes this once it has sent them on, or has closed. */
export class Backlog<T> extends Subscription {
  readonly values: T[] = [];

  constructor() {
    super(() => open.delete(this));
    open.add(this);
  }
}

/** Runs a task once no value waits in any gate. That is before the stack unwinds, since a busy gate is on it. */
export function afterBacklogs(task: () => void): void {
  const [backlog] = open;
  if (backlog) backlog.add(() => afterBacklogs(task));
  else task();
}
