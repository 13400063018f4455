import { valueId } from '../../algorithms/value-map.js';
import type { Callback } from '../../core/arguments.js';
import { originOf } from '../../views/query.js';
import { differenceByKey } from '../state/difference.js';
import { moved } from '../state/places.js';
import type { Replacement } from '../state/replace-all.js';
import { byPlace, NO_ROWS, Values, type Row, type Rows } from '../state/values.js';
import type { Store } from '../store.js';
import type { Derivation } from './follower.js';

/** A row of the left side, with the id of the key that it refers to. */
interface LeftRow {
  readonly left: Row;
  readonly id: unknown;
  /** The row that the join has for it, or had before it moved. It has none until it is first combined. */
  joined: Row | undefined;
}

/** The rows of a join. It catches up on how the rows of its sides differ from the last that it saw. */
export class JoinedRows implements Derivation {
  #left = NO_ROWS;
  #right = NO_ROWS;
  #rows = NO_ROWS;
  readonly #linkByRow = new Map<Row, LeftRow>();
  readonly #linksById = new Map<unknown, Set<LeftRow>>();

  constructor(
    readonly sources: readonly [left: Store, right: Store],
    private readonly on: Callback,
    private readonly combine: Callback,
  ) {}

  isCurrent(): boolean {
    return shownRows(this.sources[0]) === this.#left && shownRows(this.sources[1]) === this.#right;
  }

  update(): Replacement | undefined {
    const { on, combine, sources } = this;
    const [left, right] = sources.map(shownRows);
    const find = (id: unknown): Row | undefined => sources[1].model.buffer.byId(right).get(id);
    const { removed, added } = left.changesSince(this.#left);
    const gone = new Map(removed.map((row) => [originOf(row), this.#unlink(row)]));
    const leaving = Array.from(gone.values(), ({ joined }) => joined as Row);

    const stale = this.#takeRight(right);
    const touched: LeftRow[] = [];
    for (const id of stale) {
      for (const link of this.#linksById.get(id) ?? []) {
        leaving.push(link.joined as Row);
        touched.push(link);
      }
    }
    for (const row of added) {
      const old = gone.get(originOf(row));
      touched.push(this.#link({ left: row, id: old ? old.id : valueId(on(row.thing)), joined: old?.joined }));
    }
    this.#left = left;
    if (leaving.length + touched.length === 0) return undefined;

    const coming: Row[] = [];
    const heard: unknown[] = [];
    for (const link of touched.sort((a, b) => byPlace(a.left, b.left))) {
      const { thing, place, key } = link.left;
      if (link.joined && !stale.has(link.id)) {
        link.joined = moved(link.joined, place);
      } else {
        link.joined = { thing: combine(thing, find(link.id)?.thing), place, key, time: undefined };
        heard.push(link.joined.thing);
      }
      coming.push(link.joined);
    }
    this.#rows = this.#rows.patch(leaving.sort(byPlace), coming);
    return { values: new Values(this.#rows), heard };
  }

  /** The ids of the right side's keys whose values are new, or gone. A row that has only moved is not among them. */
  #takeRight(right: Rows): Set<unknown> {
    const ids = new Set<unknown>();
    for (const [id, { before, after }] of differenceByKey(this.#right, right)) {
      if (!before || !after || originOf(before) !== originOf(after)) ids.add(id);
    }
    this.#right = right;
    return ids;
  }

  #link(link: LeftRow): LeftRow {
    this.#linkByRow.set(link.left, link);
    const links = this.#linksById.get(link.id);
    if (links) links.add(link);
    else this.#linksById.set(link.id, new Set([link]));
    return link;
  }

  #unlink(row: Row): LeftRow {
    const link = this.#linkByRow.get(row) as LeftRow;
    const links = this.#linksById.get(link.id) as Set<LeftRow>;
    this.#linkByRow.delete(row);
    links.delete(link);
    if (links.size === 0) this.#linksById.delete(link.id);
    return link;
  }
}

function shownRows(side: Store): Rows {
  return side.shownMoment().state.values.rows;
}
