import { isDate, isObject } from '../../algorithms/kinds.js';
import { checkState, field, isBoolean, isCount, isFiniteNumber } from '../../algorithms/statistics/state.js';
import type { Definition } from '../../core/definition.js';
import { describe } from '../../core/errors.js';
import type { JoinState } from './join-logic.js';
import type { ReorderState } from './reorder.js';
import type { ScanState } from './scan-logic.js';
import type { PanesState, ShareState } from './windows/panes.js';
import type { SessionsState } from './windows/sessions.js';

/** How one operator's part of a checkpoint is stored. It lies apart from the operator, which need not bundle it. */
export interface Shape<State = unknown> {
  readonly hasAggregate: boolean;
  /** Checks the shape of stored data, in which no thing is later than `latest`. The logic that loads it checks the rest. */
  read(data: unknown, latest: number): State;
  /** All in it that has a key. Where there is an aggregate, a `state` is that aggregate's. */
  keyed(state: State): readonly KeyedEntry[];
}

interface KeyedEntry {
  readonly key: unknown;
  readonly state?: unknown;
}

const PANES: Shape<PanesState> = {
  hasAggregate: true,
  read: readPanes,
  keyed: ({ shares, runs, quiet }) => [...shares, ...runs.flatMap((run) => run.shares), ...(quiet ?? [])],
};

const SESSIONS: Shape<SessionsState> = { hasAggregate: true, read: readSessions, keyed: ({ sessions }) => sessions };

const REORDER: Shape<ReorderState> = { hasAggregate: false, read: readReorder, keyed: () => [] };

const SCAN: Shape<ScanState> = {
  hasAggregate: false,
  read: readScan,
  keyed: ({ waiting, keys }) => [...waiting, ...keys],
};

const JOIN: Shape<JoinState> = { hasAggregate: false, read: readJoin, keyed: ({ held }) => held };

export const SHAPES: Readonly<Record<string, Shape>> = {
  perWindow: PANES,
  perSession: SESSIONS,
  reorder: REORDER,
  scanByKey: SCAN,
  joinWithin: JOIN,
};

/** Refuses keys that are compared by identity, since a copy would be another key than the one that later things have. */
export function checkKeys(keyed: readonly KeyedEntry[], definition: Definition<never, unknown> | undefined): void {
  for (const entry of keyed) {
    checkKey(entry.key, true);
    if (definition && 'state' in entry) checkCountedKeys(entry.state, definition);
  }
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

const isDeadline = (value: unknown): value is number => value === Infinity || isFiniteNumber(value);
const isSide = (value: unknown): value is 'left' | 'right' => value === 'left' || value === 'right';
const isNext = (value: unknown): value is number => value === Infinity || Number.isSafeInteger(value);

function listIn<T>(data: unknown, name: string, read: (element: unknown) => T): T[] {
  return field<unknown[]>(data, name, Array.isArray).map(read);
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

function readThing(data: unknown, latest: number): { time: number; thing: unknown } {
  const time = field(data, 'time', isFiniteNumber);
  checkState(time <= latest, 'time');
  return { time, thing: field(data, 'thing') };
}

function readReorder(data: unknown, latest: number): ReorderState {
  return { waiting: listIn(data, 'waiting', (one) => readThing(one, latest)) };
}

function readScan(data: unknown, latest: number): ScanState {
  return {
    waiting: listIn(data, 'waiting', (one) => ({ ...readThing(one, latest), key: field(one, 'key') })),
    keys: listIn(data, 'keys', (one) => ({
      key: field(one, 'key'),
      state: field(one, 'state'),
      until: field(one, 'until', isDeadline),
    })),
    unsent: listIn(data, 'unsent', (one) => ({ key: field(one, 'key'), value: field(one, 'value') })),
  };
}

function readJoin(data: unknown, latest: number): JoinState {
  return {
    held: listIn(data, 'held', (one) => ({
      ...readThing(one, latest),
      side: field(one, 'side', isSide),
      key: field(one, 'key'),
      paired: field(one, 'paired', isBoolean),
    })),
    unsent: listIn(data, 'unsent', (one) => ({
      key: field(one, 'key'),
      left: field(one, 'left'),
      right: field(one, 'right'),
    })),
  };
}
