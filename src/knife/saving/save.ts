import { deepCopy } from '../../algorithms/deep-copy.js';
import { checkBoolean, readOptions } from '../../core/arguments.js';
import { originOf } from '../../views/query.js';
import { close, statesOf } from '../history/history.js';
import { nearestFirst, type Label } from '../history/side.js';
import type { Moment } from '../moment.js';
import type { Buffer } from '../state/buffer.js';
import type { Setting } from '../state/setting.js';
import type { State } from '../state/state.js';
import { birthOf, isPatched, NO_ROWS, type Row, type Values } from '../state/values.js';
import { writeControlValue } from './control-values.js';
import { PLACE_LIMIT, type SavedRow, type SavedState, type SavedSubject, type SaveOptions } from './format.js';

export function save(moment: Moment, options: unknown): SavedSubject {
  const { buffer } = moment.history;
  const { rewind } = buffer.rules;
  const { values: withValues = true } = readOptions<SaveOptions>('save', options, { values: checkBoolean });
  if (!withValues && rewind === 'all') throw new TypeError("save: values: false needs the option rewind: 'steps'");
  const history = close(moment.history);
  const { past, present, future } = history;
  const states = [...statesOf(history, past).reverse(), present, ...statesOf(history, future)];
  // Each state has the label of the change that leads to it.
  const labels = [undefined, ...past.labels.toArray(), ...nearestFirst(future.labels)];
  const baseline = history.baseline.recall(present);
  if (baseline.recipe.hasCode || states.some(({ recipe }) => recipe.hasCode)) {
    throw new TypeError('save: a step is code, and the state, its history or its baseline has one; use a control');
  }

  const buffers = new BufferWriter(buffer);
  const settings = new Numbering<Setting>();
  const write = ({ values, recipe }: State, label?: Label): SavedState => ({
    ...(rewind === 'all' && { buffer: buffers.indexOf(values) }),
    settings: recipe.settings.map((setting) => settings.indexOf(setting)),
    ...(label !== undefined && { label }),
  });
  const written = {
    states: states.map((state, index) => write(state, labels[index])),
    present: past.size,
    baseline: write(baseline),
  };
  if (withValues && rewind === 'steps') buffers.indexOf(moment.state.values);
  const savedSettings = settings.all().map(({ name, kept }) => ({ name, ...writeControlValue(kept) }));
  const savedValues = withValues ? buffers.written() : {};
  const needsFormat2 =
    'moves' in savedValues ||
    savedSettings.some(({ encoded }) => encoded) ||
    labels.some((label) => label !== undefined);
  return {
    format: buffers.some(isBetweenPlaces) || buffers.some(isPatched) ? 3 : needsFormat2 ? 2 : 1,
    rewind,
    ...savedValues,
    settings: savedSettings,
    ...written,
    ...(moment.snapshot.outcome().failure && { failing: true }),
  };
}

/** Numbers objects in the order in which it meets them. */
class Numbering<T> {
  readonly #indices = new Map<T, number>();

  indexOf(item: T): number {
    if (!this.#indices.has(item)) this.#indices.set(item, this.#indices.size);
    return this.#indices.get(item) as number;
  }

  all(): T[] {
    return [...this.#indices.keys()];
  }
}

/** Writes each content of the buffer once, as its difference from the one before it. Expired rows are left out. */
class BufferWriter {
  readonly #buffers: { readonly from?: number; readonly remove: readonly Row[]; readonly add: readonly Row[] }[] = [];
  readonly #indexByRevision = new Map<number, number>();
  readonly #now: number;
  #last: { readonly values: Values; readonly index: number } | undefined;

  constructor(private readonly buffer: Buffer) {
    this.#now = buffer.ages.clock.now();
  }

  indexOf(values: Values): number {
    const index = this.#indexByRevision.get(values.revision) ?? this.#write(values);
    this.#indexByRevision.set(values.revision, index);
    this.#last = { values, index };
    return index;
  }

  /** Whether any row that has been written passes a test. */
  some(test: (row: Row) => boolean): boolean {
    return this.#buffers.some(({ add }) => add.some(test));
  }

  written(): Pick<SavedSubject, 'rows' | 'moves' | 'buffers'> {
    const ahead = this.buffer.ages.clockAhead();
    const { rows, moves } = splitMoves(new Set(this.#buffers.flatMap(({ add }) => add)));
    const all = [...rows, ...moves.keys()];
    const indices = new Map(all.map((row, index) => [row, index]));
    const indexOf = (row: Row): number => indices.get(row) as number;
    const savedPlace = all.some(isBetweenPlaces) ? (place: number): number => place : placesFromZero(all);
    const write = (row: Row): SavedRow<unknown> => {
      const time = birthOf(row);
      return {
        value: this.buffer.rules.copy ? deepCopy(row.thing) : row.thing,
        place: savedPlace(row.place),
        ...(time !== undefined && { time: time - ahead }),
        ...(isPatched(row) && { patched: true }),
      };
    };
    const savedMoves = Array.from(moves, ([{ place }, first]) => ({ row: indexOf(first), place: savedPlace(place) }));
    return {
      rows: rows.map(write),
      ...(moves.size > 0 && { moves: savedMoves }),
      buffers: this.#buffers.map(({ remove, add, ...from }) => ({
        ...from,
        remove: remove.map(indexOf),
        add: add.map(indexOf),
      })),
    };
  }

  #write({ rows }: Values): number {
    const last = this.#last;
    const { removed, added } = rows.changesSince(last?.values.rows ?? NO_ROWS);
    const from = last && { from: last.index };
    const [remove, add] = [removed, added].map((side) => this.buffer.ages.unexpired(side, this.#now));
    return this.#buffers.push({ ...from, remove, add }) - 1;
  }
}

/** The first row of each emitted value, and for each of the others the first row that has its value. */
function splitMoves(all: Iterable<Row>): { rows: Row[]; moves: Map<Row, Row> } {
  const firstByOrigin = new Map<Row, Row>();
  const moves = new Map<Row, Row>();
  for (const row of all) {
    const first = firstByOrigin.get(originOf(row));
    if (first) moves.set(row, first);
    else firstByOrigin.set(originOf(row), row);
  }
  return { rows: [...firstByOrigin.values()], moves };
}

/** Formats 1 and 2 have places from 0 up to a limit, and rows may have come to lie outside those. */
function placesFromZero(rows: readonly Row[]): (place: number) => number {
  if (rows.every(({ place }) => place >= 0 && place < PLACE_LIMIT)) return (place) => place;
  const places = [...new Set(rows.map(({ place }) => place))].sort((a, b) => a - b);
  const ranks = new Map(places.map((place, rank) => [place, rank]));
  return (place) => ranks.get(place) as number;
}

/** Whether a `replaceAll` has moved a row to a place between two whole ones. */
function isBetweenPlaces({ place }: Row): boolean {
  return !Number.isInteger(place);
}
