import { deepCopy } from '../../algorithms/deep-copy.js';
import { keepData } from '../../algorithms/same-data.js';
import { checkBoolean, readOptions } from '../../core/arguments.js';
import type { Buffer } from '../buffer/buffer.js';
import { NO_ROWS, type Row, type Values } from '../buffer/values.js';
import type { Setting } from '../history/setting.js';
import type { State } from '../history/state.js';
import type { Model } from '../model.js';
import {
  FORMAT,
  type SavedBuffer,
  type SavedRow,
  type SavedState,
  type SavedSubject,
  type SaveOptions,
} from './format.js';

export function save({ now, rules, buffer }: Model, options: unknown): SavedSubject {
  const { rewind } = rules;
  const { values: withValues = true } = readOptions<SaveOptions>('save', options, { values: checkBoolean });
  if (!withValues && rewind === 'all') throw new TypeError("save: values: false needs the option rewind: 'steps'");
  const { state, history, baseline } = now;
  const states = [...history.past.toArray(), state, ...history.future.toArray().reverse()];
  if ([...states, baseline].some(({ recipe }) => recipe.hasCode)) {
    throw new TypeError('save: a step is code, and the state, its history or its baseline has one; use a control');
  }

  const buffers = new BufferWriter(buffer, rules.copy);
  const settings = new Numbering<Setting>();
  const write = ({ values, recipe }: State): SavedState => ({
    ...(rewind === 'all' && { buffer: buffers.indexOf(values) }),
    settings: recipe.settings.map((setting) => settings.indexOf(setting)),
  });
  const written = { states: states.map(write), present: history.past.size, baseline: write(baseline) };
  if (withValues) buffers.indexOf(state.values);
  return {
    format: FORMAT,
    rewind,
    ...(withValues && buffers.written()),
    settings: settings.all().map(({ name, kept }) => ({ name, value: keepData(kept) })),
    ...written,
    ...(now.outcome().failure && { failing: true }),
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
  readonly #rows = new Numbering<Row>();
  readonly #buffers: SavedBuffer[] = [];
  readonly #indexByRevision = new Map<number, number>();
  readonly #now: number;
  #last: { readonly values: Values; readonly index: number } | undefined;

  constructor(
    private readonly buffer: Buffer,
    private readonly copy: boolean,
  ) {
    this.#now = buffer.clock.now();
  }

  indexOf(values: Values): number {
    const index = this.#indexByRevision.get(values.revision) ?? this.#write(values);
    this.#indexByRevision.set(values.revision, index);
    this.#last = { values, index };
    return index;
  }

  written(): Pick<SavedSubject, 'rows' | 'buffers'> {
    const ahead = this.buffer.clockAhead();
    const write = ({ thing, place, time }: Row): SavedRow<unknown> => ({
      value: this.copy ? deepCopy(thing) : thing,
      place,
      ...(time !== undefined && { time: time - ahead }),
    });
    return { rows: this.#rows.all().map(write), buffers: this.#buffers };
  }

  #write({ rows }: Values): number {
    const last = this.#last;
    const { removed, added } = rows.changesSince(last?.values.rows ?? NO_ROWS);
    const from = last && { from: last.index };
    return this.#buffers.push({ ...from, remove: this.#indicesOf(removed), add: this.#indicesOf(added) }) - 1;
  }

  #indicesOf(rows: readonly Row[]): number[] {
    return rows.filter((row) => !this.buffer.hasExpired(row, this.#now)).map((row) => this.#rows.indexOf(row));
  }
}
