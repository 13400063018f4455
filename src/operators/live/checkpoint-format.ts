import { fromJsonSafe, toJsonSafe, type Json } from '../../algorithms/json-safe.js';
import { isDate, isObject, isPlainObject } from '../../algorithms/kinds.js';
import { checkState, field, isBoolean, isCount, isFiniteNumber } from '../../algorithms/statistics/state.js';
import { TimeZone } from '../../algorithms/time-zone.js';
import type { Definition } from '../../core/definition.js';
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

/** `owner` is the operator that made the contents, unless they were read from saved data. */
export function writeCheckpoint(contents: Contents | undefined, owner: Owner | undefined): SavedCheckpoint {
  if (!contents) return { format: FORMAT, unused: true };
  try {
    const written = toJsonSafe(contents) as Record<string, Json>;
    if (owner) checkKeys(contents.open, owner.definition);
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

/** Refuses keys that are compared by identity, since a copy would be another key than the one that later things have. */
function checkKeys(open: Contents['open'], definition: Definition<never, unknown>): void {
  const shares = 'sessions' in open ? open.sessions : [...open.shares, ...open.runs.flatMap((run) => run.shares)];
  const quiet = 'sessions' in open ? [] : (open.quiet ?? []);
  for (const { key } of [...shares, ...quiet]) checkKey(key, true);
  for (const { state } of shares) checkCountedKeys(state, definition);
}

function checkCountedKeys(state: unknown, { kind, options, members = [], inner }: Definition<never, unknown>): void {
  if (kind === 'count') {
    for (const [key] of field<[unknown, number][]>(state, 'counts')) checkKey(key, options?.byValue === true);
  }
  if (kind === 'partial' && inner) checkCountedKeys(state, inner);
  for (const { name, definition } of members) checkCountedKeys(field(state, name), definition);
}

function checkKey(key: unknown, byValue: boolean): void {
  if (!isObject(key) || (byValue && isDate(key))) return;
  if (!byValue || !Array.isArray(key)) throw new TypeError(`JSON would lose the identity of the key ${describe(key)}`);
  for (const element of key) checkKey(element, true);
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
