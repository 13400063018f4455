import { isIterable, tagOf } from './kinds.js';

function isBranch(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || (typeof value === 'object' && isIterable(value) && tagOf(value) !== 'Uint8Array');
}

/**
 * The leaves of nested iterables, depth first. `inspect` sees each iterable before it is opened. The path is a stack of
 * our own, so any depth will do.
 */
export function* leaves(
  root: unknown,
  cycleError: () => Error,
  inspect?: (branch: unknown) => void,
): Iterable<unknown> {
  if (!isBranch(root)) {
    yield root;
    return;
  }
  inspect?.(root);
  const open = new Set<unknown>([root]);
  const path = [{ branch: root, members: root[Symbol.iterator]() }];
  try {
    for (let top; (top = path.at(-1));) {
      const step = top.members.next();
      const member: unknown = step.value;
      if (step.done) {
        open.delete(top.branch);
        path.pop();
      } else if (!isBranch(member)) yield member;
      else if (open.has(member)) throw cycleError();
      else {
        inspect?.(member);
        open.add(member);
        path.push({ branch: member, members: member[Symbol.iterator]() });
      }
    }
  } finally {
    for (const { members } of path.reverse()) members.return?.();
  }
}

/** The first members of the iterables, then the second, until the longest ends. The others give `undefined`. */
export function* columns(rows: readonly Iterable<unknown>[]): Iterable<unknown[]> {
  const iterators: (Iterator<unknown> | undefined)[] = rows.map((row) => row[Symbol.iterator]());
  let unfinished = iterators.length;
  try {
    for (;;) {
      const column = iterators.map((iterator, row): unknown => {
        const step = iterator?.next();
        if (!step?.done) return step?.value;
        unfinished--;
        return (iterators[row] = undefined);
      });
      if (unfinished === 0) return;
      yield column;
    }
  } finally {
    for (const iterator of iterators) iterator?.return?.();
  }
}

/** An array cut into arrays of this size, but for the last. */
export function chunks<T>(items: readonly T[], size: number): T[][] {
  const result: T[][] = [];
  for (let start = 0; start < items.length; start += size) result.push(items.slice(start, start + size));
  return result;
}
