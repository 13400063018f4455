import { deepCopy } from '../../algorithms/deep-copy.js';
import { isPlainObject } from '../../algorithms/kinds.js';
import { keepData, sameData } from '../../algorithms/same-data.js';
import { describe } from '../../core/errors.js';
import { markBaseline, newHistory, type History } from '../history/history.js';
import { keep } from '../history/kept-state.js';
import { Side, type Label } from '../history/side.js';
import type { Model } from '../model.js';
import type { Buffer } from '../state/buffer.js';
import { moved } from '../state/places.js';
import { Recipe } from '../state/recipe.js';
import { KeyIndex } from '../state/row-index.js';
import { inOrder, Setting, type Declaration } from '../state/setting.js';
import { State } from '../state/state.js';
import { byPlace, NO_ROWS, Values, type Row, type Rows } from '../state/values.js';
import { readControlValue } from './control-values.js';
import { FORMAT, PLACE_LIMIT } from './format.js';

type ReadPlace = (place: unknown, path: string) => number;
type Declarations = ReadonlyMap<string, Declaration>;

/** A saved state, with the label of the change that leads to it. */
interface LabelledState {
  readonly state: State;
  readonly label: Label;
}

/** Checks and reads saved data without touching the model. It gives the change that puts it all in place. */
export function readSaved(
  data: unknown,
  model: Model,
  declared: Declarations,
  checked: boolean,
): (model: Model) => void {
  const { rules } = model;
  const saved = objectIn(data, 'the data');
  if (typeof saved.format === 'number' && saved.format > FORMAT) {
    throw new RangeError(`restore: format ${saved.format} is newer than this version reads, which is ${FORMAT}`);
  }
  if (saved.format !== 1 && saved.format !== 2 && saved.format !== 3) throw damaged('format', saved.format);
  if (saved.rewind !== rules.rewind) {
    throw new TypeError(
      `restore: the data is for rewind ${describe(saved.rewind)}, and the subject has "${rules.rewind}"`,
    );
  }

  const readPlace: ReadPlace = (place, path) => {
    if (!(saved.format === 3 ? isPlace(place) : isIndex(place))) throw damaged(path, place);
    model.buffer.places.reserve(place as number);
    return place as number;
  };
  const hasValues = rules.rewind === 'all' || saved.rows !== undefined || saved.buffers !== undefined;
  const rows = hasValues ? withMoves(readRows(saved.rows, model, readPlace), saved.moves, model, readPlace) : undefined;
  const buffers = rows ? readBuffers(saved.buffers, rows, model) : [new Values()];
  if (rules.rewind === 'steps' && buffers.length !== 1) throw damaged('buffers', saved.buffers);
  const settings = listIn(saved.settings, 'settings', (item, path) => readSetting(item, path, declared, rules.copy));
  const readState = (item: unknown, path: string): LabelledState => {
    const { buffer, settings: indices, label } = objectIn(item, path);
    if (label !== undefined && typeof label !== 'string') throw damaged(`${path}.label`, label);
    const set = listIn(indices, `${path}.settings`, (index, where) => pick(settings, index, where));
    if (new Set(set.map(({ name }) => name)).size < set.length) throw damaged(`${path}.settings`, indices);
    const values = rules.rewind === 'all' ? pick(buffers, buffer, `${path}.buffer`) : undefined;
    // A control that has its initial value is not set.
    const changed = set.filter(({ name, kept }) => !sameData(kept, declared.get(name)?.initial));
    return { state: new State(values, new Recipe(inOrder(changed))), label };
  };
  const states = listIn(saved.states, 'states', readState);
  const baseline = readState(saved.baseline, 'baseline').state;
  const present = pick(states, saved.present, 'present').state;

  const mustBeReadable = checked && !saved.failing;
  return (target) => {
    const values = rules.rewind === 'all' ? present.values : hasValues ? buffers[0] : target.catchUp().state.values;
    const state = present.withValues(target.buffer.ages.expire(values));
    if (mustBeReadable) blaming('reading the things', () => target.check(state, target.catchUp().queries));
    target.timeline.replace(markBaseline(historyOf(target.buffer, states, saved.present as number, state), baseline));
  };
}

/** From states in order of time, of which it keeps as many as `snapshots` allows on each side of the present. */
function historyOf(buffer: Buffer, states: readonly LabelledState[], index: number, present: State): History {
  const { snapshots } = buffer.rules;
  const sideOf = (kept: readonly LabelledState[], labelled: readonly LabelledState[]): Side =>
    Side.of(
      kept.slice(0, snapshots).map(({ state }) => keep(buffer, state)),
      labelled.slice(0, snapshots).map(({ label }) => label),
    );
  const later = states.slice(index + 1);
  const past = sideOf(states.slice(0, index).reverse(), states.slice(1, index + 1).reverse());
  return { ...newHistory(buffer, present), past, future: sideOf(later, later) };
}

function readRows(data: unknown, { buffer, rules }: Model, readPlace: ReadPlace): Row[] {
  const ahead = buffer.ages.clockAhead();
  // A value that counts its age from its emission cannot have come later than now, whatever the clock was when saved.
  const latest = rules.timestamp ? Infinity : buffer.ages.clock.now();
  return listIn(data, 'rows', (item, path) => {
    const { value, place: given, time, patched } = objectIn(item, path);
    const place = readPlace(given, `${path}.place`);
    if (time !== undefined && !Number.isFinite(time)) throw damaged(`${path}.time`, time);
    const thing = rules.copy ? deepCopy(value) : value;
    const isTimed = time !== undefined && rules.windowTime < Infinity;
    return blaming(path, () => ({
      thing,
      place,
      key: buffer.keyOf(thing),
      time: isTimed ? Math.min((time as number) + ahead, latest) : buffer.ages.timeOf(thing),
      ...(patched === true && { isPatched: patched }),
    }));
  });
}

function withMoves(rows: Row[], data: unknown, { rules }: Model, readPlace: ReadPlace): Row[] {
  if (data === undefined) return rows;
  const moves = listIn(data, 'moves', (item, path) => {
    const { row: index, place: given } = objectIn(item, path);
    const row = pick(rows, index, `${path}.row`);
    const place = readPlace(given, `${path}.place`);
    // The views need a row to be in one place at a time, which only the check of keys makes sure of.
    return rules.key ? moved(row, place) : { ...row, place };
  });
  return rows.concat(moves);
}

function readBuffers(data: unknown, allRows: readonly Row[], { buffer, rules }: Model): Values[] {
  const earlier: Rows[] = [];
  const keys = new KeyIndex();
  const now = buffer.ages.clock.now();
  const rowsIn = (indices: unknown, path: string): Row[] => {
    const rows = listIn(indices, path, (index, where) => pick(allRows, index, where)).sort(byPlace);
    if (new Set(rows.map(({ place }) => place)).size < rows.length) throw damaged(path, indices);
    // Those that expired while stored must not take up room under `bufferSize`.
    return rows.filter((row) => !buffer.ages.hasExpired(row, now));
  };
  return listIn(data, 'buffers', (item, path) => {
    const { from, remove, add } = objectIn(item, path);
    const base = from === undefined ? NO_ROWS : pick(earlier, from, `${path}.from`);
    const removed = rowsIn(remove, `${path}.remove`);
    if (removed.some((row) => base.find(row.place) !== row)) throw damaged(`${path}.remove`, remove);
    const kept = base.patch(removed, []);
    const added = rowsIn(add, `${path}.add`);
    if (added.some(({ place }) => kept.find(place))) throw damaged(`${path}.add`, add);
    const rows = kept.patch([], added);
    if (rules.key && keys.of(rows).size < rows.size) throw new TypeError(`restore: two values of ${path} have one key`);
    earlier.push(rows);
    return new Values(rows.slice(rows.size - rules.bufferSize));
  });
}

function readSetting(item: unknown, path: string, declared: Declarations, copy: boolean): Setting {
  const { name, value, encoded } = objectIn(item, path);
  const declaration = declared.get(name as string);
  if (!declaration) throw new TypeError(`restore: the control ${describe(name)} is not declared`);
  if (value === undefined) throw damaged(`${path}.value`, value);
  if (encoded !== undefined && encoded !== true) throw damaged(`${path}.encoded`, encoded);
  return blaming(`the control ${describe(name)}`, () => {
    const read = encoded ? readControlValue(value) : value;
    return new Setting(declaration, keepData(read), keepData(read), copy);
  });
}

function objectIn(value: unknown, path: string): Record<string, unknown> {
  if (isPlainObject(value)) return value;
  throw damaged(path, value);
}

function listIn<T>(value: unknown, path: string, read: (item: unknown, path: string) => T): T[] {
  if (Array.isArray(value)) return Array.from(value, (item, index) => read(item, `${path}[${index}]`));
  throw damaged(path, value);
}

function pick<T>(list: readonly T[], index: unknown, path: string): T {
  if (isIndex(index) && index < list.length) return list[index];
  throw damaged(path, index);
}

function isIndex(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < PLACE_LIMIT;
}

function isPlace(value: unknown): boolean {
  return typeof value === 'number' && Math.abs(value) < PLACE_LIMIT;
}

function damaged(path: string, value: unknown): TypeError {
  return new TypeError(`restore: this is no saved subject, or it is damaged: ${path} is ${describe(value)}`);
}

/** The app's own callbacks may throw on damaged data, with a message that does not say where. */
function blaming<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    throw new TypeError(`restore: ${what} failed: ${String(cause)}`, { cause });
  }
}
