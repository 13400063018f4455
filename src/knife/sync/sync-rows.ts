import type { Observable } from 'rxjs';
import { checkFunction, readOptions, type Callback } from '../../core/arguments.js';
import type { KnifeSubject } from '../knife-subject.js';
import type { RowChange } from '../outputs/changes.js';
import type { Store } from '../store.js';
import { storeOfArgument } from '../subject-argument.js';
import { Synchronizer } from './synchronizer.js';

/** The options of `syncRows`, for rows of type `T`. */
export interface SyncOptions<T, Key = unknown> {
  /**
   * Sends one row to the server. `before` is the server's row and `after` the present one, with `undefined` for absent.
   *
   * Completion means accepted, and an error or a throw means refused. If the last value is a plain object with the
   * row's key, it is the reply, and the server is taken to have its fields; for an insertion any key will do, and the
   * row moves to it. Retrying, and telling the user, belong in here.
   */
  readonly write: (change: RowChange<T, Key>) => PromiseLike<unknown> | Observable<unknown>;
  /**
   * A number, date or string that only rises for a key, such as a `rev`. News that is no newer than the known row is
   * ignored, so late echoes do no harm if replies carry the version. With none, the last to arrive wins.
   */
  readonly version?: (row: T) => number | Date | string | undefined;
}

/** The server's side of a subject that `syncRows` keeps in step. Its methods need no `this`. */
export interface RowSync<T, Key = unknown> {
  /**
   * News that the server has this row. It changes the fields that differ from the known row, but for those that the user
   * has edited and not yet sent. News of one key must come in the server's order, and waits while that key is written.
   */
  receive(row: T): void;
  /** News that the server has removed a row. It is deleted, edited or not. */
  remove(key: Key): void;
  /**
   * Each subscription calls `load`, takes its first list as news, removes the rows that it lacks, and completes. For a
   * key that has been pending or had news since that call, the list may be stale: it adds or removes no such row, and
   * updates one only if `version` shows that it is newer. It does nothing if a later refresh was answered first. An
   * error of `load` changes nothing, and is the observable's.
   */
  refresh(load: () => PromiseLike<Iterable<T>> | Observable<Iterable<T>>): Observable<never>;
  /** Whether a key has a write on its way, or to come. */
  isPending(key: Key): boolean;
  /** How many keys are pending: at once, then whenever that differs. */
  readonly pending$: Observable<number>;
  /** Lets go of the subject, abandons what is pending, and completes `pending$`. So does the subject's end. */
  unsubscribe(): void;
}

/**
 * Keeps a table and a server in step. An edit, an undo or a redo is shown at once and then written, and is taken back
 * if the server refuses it. The server's replies and news are merged field by field, so they cost no undo.
 *
 * The present rows are taken as what the server has. A key has one write on its way at a time, and what is edited
 * meanwhile goes in one later write. Edits in a gesture wait for its end. What `clear`, `restore` and the app's own
 * outside changes do is taken as done on the server too, and is not written. Emit new objects: a row that is changed in
 * place does not differ from the server's.
 *
 * The subject needs `key`. One with `bufferSize` or `windowTime`, or that is read-only or has ended, is a `TypeError`.
 *
 * @example
 * const todos = new KnifeSubject({ key: (todo) => todo.id, initial: [{ id: 7, done: false, rev: 1 }] });
 * syncRows(todos, { write: ({ after }) => of({ ...after, rev: 2 }) });
 * todos.patch(7, { done: true }).lookup(7); // → { id: 7, done: true, rev: 2 }
 * todos.canUndo; // → true
 */
export function syncRows<T, Key = unknown>(
  subject: Pick<KnifeSubject<T, unknown, unknown, Key>, 'values' | 'changes$'>,
  options: SyncOptions<NoInfer<T>, NoInfer<Key>>,
): RowSync<T, Key> {
  const store = storeOfArgument('syncRows', 'the subject', subject);
  checkSubject(store);
  const checks = { write: checkFunction, version: checkFunction };
  const { write, version } = readOptions<{ write?: Callback; version?: Callback }>('syncRows', options, checks);
  checkFunction('syncRows', 'write', write);
  const synchronizer = new Synchronizer(store, write as Callback, version);
  return {
    receive: (row) => synchronizer.receive(row),
    remove: (key) => synchronizer.remove(key),
    refresh: (load) => synchronizer.refresh(load),
    isPending: (key) => synchronizer.isPending(key),
    pending$: synchronizer.pending$,
    unsubscribe: () => synchronizer.unsubscribe(),
  };
}

function checkSubject({ model: { rules }, isDerived, lifetime }: Store): void {
  const refuse = (reason: string): never => {
    throw new TypeError(`syncRows: the subject ${reason}`);
  };
  const wouldDelete = 'since a row that leaves would be deleted on the server';
  if (isDerived) refuse('is read-only; sync the subject that its rows come from');
  if (!rules.isKeyed) refuse('needs the key option');
  if (rules.bufferSize < Infinity) refuse(`cannot have bufferSize, ${wouldDelete}`);
  if (rules.windowTime < Infinity) refuse(`cannot have windowTime, ${wouldDelete}`);
  if (!lifetime.isLive) refuse('has ended; give it its first rows as initial, since from completes with its input');
}
