import { fromJsonSafe, toJsonSafe, type Json } from '../../algorithms/json-safe.js';
import { isObject, isPlainObject } from '../../algorithms/kinds.js';
import { checkState, field, isBoolean, isCount, isFiniteNumber } from '../../algorithms/statistics/state.js';
import { TimeZone } from '../../algorithms/time-zone.js';
import { badArgument, describe } from '../../core/errors.js';
import { signatureOf } from '../math/partial-format.js';
import type { SavedCheckpoint } from './closing-options.js';
import type { Bounds, Owner, Progress } from './keeper.js';
import type { PanesState, ShareState } from './panes.js';
import type { SessionsState } from './sessions.js';

const FORMAT = 1;

/** What a checkpoint holds once an operator has run with it. The shape is a stored format. */
export interface Contents {
  readonly operator: string;
  readonly bounds: Bounds;
  readonly aggregate: string;
  readonly progress: Progress;
  readonly open: PanesState | SessionsState;
}

export function contentsOf({ operator, bounds, definition }: Owner, progress: Progress, open: unknown): Contents {
  return { operator, bounds, aggregate: signatureOf(definition), progress, open: open as Contents['open'] };
}

export function writeCheckpoint(contents: Contents | undefined): SavedCheckpoint {
  if (!contents) return { format: FORMAT, unused: true };
  try {
    const written = toJsonSafe(contents) as Record<string, Json>;
    for (const { key } of keyedIn(contents.open)) checkByValue(key);
    return { format: FORMAT, ...written };
  } catch (cause) {
    const what = `a key, or the state of ${contents.aggregate}`;
    throw new TypeError(`checkpoint: cannot save ${what}: ${(cause as Error).message}`, { cause });
  }
}

/** Checks the shape. Whether the windows make sense is for the operator that loads them to say. */
export function readCheckpoint(saved: unknown): Contents | undefined {
  if (!isPlainObject(saved) || typeof saved.format !== 'number') {
    throw badArgument('checkpoint', 'the saved data', 'what save() gave, with its format number', saved);
  }
  if (saved.format !== FORMAT) {
    throw new TypeError(`checkpoint: the data has format ${saved.format}, and this version reads format ${FORMAT}`);
  }
  if (saved.unused === true && !('open' in saved)) return undefined;
  try {
    const data = fromJsonSafe(saved);
    const operator = field(data, 'operator');
    checkState(operator === 'perWindow' || operator === 'perSession', 'operator');
    const open = field(data, 'open');
    return {
      operator,
      bounds: field(data, 'bounds', isPlainObject) as Bounds,
      aggregate: field(data, 'aggregate', (text) => typeof text === 'string'),
      progress: readProgress(field(data, 'progress')),
      open: operator === 'perWindow' ? readPanes(open) : readSessions(open),
    };
  } catch (cause) {
    throw damaged(cause);
  }
}

export function damaged(cause: unknown): TypeError {
  return new TypeError(`checkpoint: the data cannot be read: ${(cause as Error).message}`, { cause });
}

/** Throws unless an operator can go on from these contents. */
export function checkOwner(contents: Contents, { operator, bounds, definition }: Owner): void {
  const refuse = (theirs: string, ours: string): TypeError =>
    new TypeError(`${operator}: the checkpoint was made with ${theirs}, and cannot go on with ${ours}`);
  if (contents.operator !== operator) throw refuse(contents.operator, operator);
  for (const name of Object.keys({ ...bounds, ...contents.bounds })) {
    const [theirs, ours] = [contents.bounds[name], bounds[name]];
    if (theirs === ours || (name === 'timeZone' && isNameOf(theirs, ours))) continue;
    throw refuse(describeBound(name, theirs), describeBound(name, ours));
  }
  const signature = signatureOf(definition);
  if (contents.aggregate !== signature) throw refuse(`the aggregate ${contents.aggregate}`, signature);
}

function describeBound(name: string, value: unknown): string {
  if (value === undefined || value === false) return `no ${name}`;
  return value === true ? `a ${name}` : `${name} ${describe(value)}`;
}

/** Platforms differ on which of a zone's names is its own: Asia/Calcutta, or Asia/Kolkata. */
function isNameOf(saved: unknown, zone: unknown): boolean {
  try {
    return typeof saved === 'string' && new TimeZone(saved).name === zone;
  } catch {
    return false;
  }
}

function keyedIn(open: Contents['open']): readonly { readonly key: unknown }[] {
  if ('sessions' in open) return open.sessions;
  return [...open.shares, ...open.runs.flatMap(({ shares }) => shares), ...(open.quiet ?? [])];
}

/** The copy of an object would be another key than the one that later things have. */
function checkByValue(key: unknown): void {
  if (Array.isArray(key)) key.forEach(checkByValue);
  else if (isObject(key) && !(key instanceof Date)) {
    throw new TypeError(`JSON would lose the identity of the key ${describe(key)}`);
  }
}

const isTime = (value: unknown): value is number => value === -Infinity || isFiniteNumber(value);
const isNext = (value: unknown): value is number => value === Infinity || Number.isSafeInteger(value);

function listIn<T>(data: unknown, name: string, read: (element: unknown) => T): T[] {
  return field<unknown[]>(data, name, Array.isArray).map(read);
}

function readProgress(data: unknown): Progress {
  const latest = field(data, 'latest', isTime);
  const streamTime = field(data, 'streamTime', isTime);
  const idleTime = field(data, 'idleTime', isFiniteNumber);
  checkState(latest <= streamTime, 'streamTime');
  checkState(idleTime >= 0, 'idleTime');
  return { latest, streamTime, watermark: field(data, 'watermark', isTime), idleTime };
}

function readShare(data: unknown): ShareState {
  return { start: field(data, 'start', isFiniteNumber), key: field(data, 'key'), state: field(data, 'state') };
}

function readPanes(data: unknown): PanesState {
  return {
    next: field(data, 'next', isNext),
    shares: listIn(data, 'shares', readShare),
    runs: listIn(data, 'runs', (run) => ({
      shares: listIn(run, 'shares', readShare),
      older: field(run, 'older', isCount),
      emitted: field(run, 'emitted', isBoolean),
    })),
    quiet:
      field(data, 'quiet') === null
        ? null
        : listIn(data, 'quiet', (quiet) => ({
            key: field(quiet, 'key'),
            empties: field(quiet, 'empties', isCount),
            emitted: field(quiet, 'emitted', isBoolean),
          })),
  };
}

function readSessions(data: unknown): SessionsState {
  return {
    sessions: listIn(data, 'sessions', (session) => ({
      ...readShare(session),
      end: field(session, 'end', isFiniteNumber),
      things: field(session, 'things', isCount),
    })),
  };
}
