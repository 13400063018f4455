import { isObject } from '../../algorithms/kinds.js';
import { keepKey, sameData } from '../../algorithms/same-data.js';
import { valueId } from '../../algorithms/value-map.js';
import type { Aggregate } from '../../core/aggregate.js';
import type { Callback } from '../../core/arguments.js';
import { perKey } from '../../operators/live/per-key.js';
import { summary } from '../../operators/math/summary.js';
import { NO_CONTROLS } from '../../views/engine.js';
import { originOf, type Query } from '../../views/query.js';
import { stepOf } from '../../views/step.js';
import { Tail } from '../../views/tail.js';
import { Selection } from '../../views/views.js';
import type { Replacement } from '../state/replace-all.js';
import { byPlace, NO_ROWS, Values, type Row, type Rows } from '../state/values.js';
import type { Store } from '../store.js';
import type { Derivation } from './follower.js';

/** What the select gives for a group. The summary has it give something where the aggregate has no result. */
type GroupResult = readonly [key: unknown, summary: { readonly value: unknown }];

interface ShownGroup {
  readonly result: GroupResult;
  readonly row: Row;
}

/** The rows of `groupRows`. They follow a select of the source, which keeps each group's result current. */
export class GroupedRows implements Derivation {
  readonly sources: readonly Store[];
  readonly #tail: Tail<GroupResult>;
  readonly #groups = new Map<unknown, ShownGroup>();
  #query: Query | undefined;
  #sourceRows = NO_ROWS;
  #rows = NO_ROWS;
  #nextPlace = 0;

  constructor(
    private readonly source: Store,
    key: Callback,
    aggregate: Aggregate<unknown, unknown>,
  ) {
    this.sources = [source];
    // The app may change an array or a date in place while its group lasts.
    const keyOf = (thing: unknown): unknown => keepKey(key(thing));
    const operator = perKey(keyOf, summary({ value: aggregate }), { byValue: true });
    this.#tail = new Tail(source.views, new Selection(stepOf([operator], source.model.rules.copy), NO_CONTROLS, false));
  }

  isCurrent(): boolean {
    const { query, state } = this.source.shownMoment();
    return query === this.#query || state.values.failure !== undefined;
  }

  update(): Replacement | undefined {
    const moment = this.source.shownMoment();
    this.#query = moment.readableQuery();
    const { removed, added, isAfresh } = this.#tail.read(this.#query);
    const { rows } = moment.state.values;
    // Where every group is given again, only its contents can tell whether it was touched.
    const comparesObjects = isAfresh && !repeatsAnObject(this.#sourceRows, rows);
    this.#sourceRows = rows;
    const leaving: Row[] = [];
    const coming: Row[] = [];
    for (const result of added) {
      const id = valueId(result[0]);
      const old = this.#groups.get(id);
      const isSame = old && hasSameResult(old.result, result, comparesObjects);
      const row = isSame ? old.row : this.#rowOf(result, old?.row.place ?? this.#nextPlace++);
      this.#groups.set(id, { result, row });
      if (old && !isSame) leaving.push(old.row);
      if (!isSame) coming.push(row);
    }
    const staying = new Set(added);
    for (const result of removed) {
      const id = valueId(result[0]);
      const group = this.#groups.get(id) as ShownGroup;
      if (staying.has(group.result)) continue;
      this.#groups.delete(id);
      leaving.push(group.row);
    }
    if (leaving.length + coming.length === 0) return undefined;
    this.#rows = this.#rows.patch(leaving.sort(byPlace), coming.sort(byPlace));
    return { values: new Values(this.#rows), heard: coming.map(({ thing }) => thing) };
  }

  release(): void {
    this.#tail.release();
  }

  /** The app gets a copy of the key, so that changing it in place cannot lose the group. */
  #rowOf([key, { value }]: GroupResult, place: number): Row {
    return { thing: { key: keepKey(key), value }, place, key, time: undefined };
  }
}

function hasSameResult(old: GroupResult, result: GroupResult, comparesObjects: boolean): boolean {
  const [before, after] = [old[1].value, result[1].value];
  return old === result || ((comparesObjects || !isObject(after)) && sameData(before, after));
}

/** An object that is emitted again may have been changed in place, and then equals what it was. */
function repeatsAnObject(before: Rows, after: Rows): boolean {
  const { removed, added } = after.changesSince(before);
  const origins = new Map(removed.map((row) => [row.thing, originOf(row)]));
  return added.some((row) => isObject(row.thing) && origins.has(row.thing) && origins.get(row.thing) !== originOf(row));
}
