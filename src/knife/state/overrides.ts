import { valueId } from '../../algorithms/value-map.js';
import type { Buffer } from './buffer.js';
import { differenceByKey, sameOrder } from './difference.js';
import type { Row, Rows, Values } from './values.js';

/** The rows in which one state differs from another, its neighbour. Any other key is as the neighbour has it. */
export class Overrides {
  constructor(
    private readonly buffer: Buffer,
    /** By the id of each key: its row, or `undefined` where the state has none. */
    private readonly rows = new Map<unknown, Row | undefined>(),
    /** The ids whose value is the neighbour's, in another place. */
    private readonly moved = new Set<unknown>(),
  ) {}

  get isEmpty(): boolean {
    return this.rows.size === 0;
  }

  /** Whether the two states differ at most in their order. */
  get onlyMove(): boolean {
    return this.rows.size === this.moved.size;
  }

  hasAny(ids: readonly unknown[]): boolean {
    for (const id of ids) if (this.rows.has(id)) return true;
    return false;
  }

  /** The state's values, which may be more than the buffer has room for. */
  applyTo(neighbour: Values): Values {
    return this.buffer.override(neighbour, this.rows);
  }

  /** Whether applying them would give the neighbour's values in the neighbour's order. */
  changeNothingIn(neighbour: Values): boolean {
    const byId = this.buffer.byId(neighbour.rows);
    let hasMoves = false;
    for (const [id, own] of this.rows) {
      const row = this.#unlessExpired(own);
      if (!this.buffer.sameValue(row, this.#unlessExpired(byId.get(id)))) return false;
      hasMoves ||= row !== undefined;
    }
    return !hasMoves || sameOrder(this.applyTo(neighbour).rows, neighbour.rows);
  }

  /** Whether the state has each value of a neighbour that has some. It may have more. */
  hasAllOf({ rows }: Values): boolean {
    const byId = this.buffer.byId(rows);
    const lacks = (id: unknown): boolean =>
      this.rows.has(id) && byId.has(id) && !this.buffer.sameValue(this.rows.get(id), byId.get(id));
    // Where new keys keep coming, the last row spares a look at all the others.
    if (lacks(valueId((rows.last as Row).key))) return false;
    for (const id of this.rows.keys()) if (lacks(id)) return false;
    return true;
  }

  /** Keeps the state as it is while its neighbour goes from some rows to others. It costs the rows that differ. */
  rebase(from: Rows, to: Rows): void {
    const { rows, moved } = this;
    for (const [id, { before, after }] of differenceByKey(from, to)) {
      const row = this.#unlessExpired(rows.has(id) ? rows.get(id) : before);
      const hasSameValue = this.buffer.sameValue(row, after);
      this.drop(id);
      if (hasSameValue && row?.place === after?.place) continue;
      rows.set(id, row);
      if (hasSameValue) moved.add(id);
    }
  }

  /** Leaves a key to the neighbour. Says whether it had an override. */
  drop(id: unknown): boolean {
    if (!this.rows.delete(id)) return false;
    this.moved.delete(id);
    return true;
  }

  /** Takes on the moves of a neighbour that leaves the history. */
  inheritMoves(neighbour: Overrides): void {
    for (const id of neighbour.moved) {
      if (this.rows.has(id)) continue;
      this.rows.set(id, neighbour.rows.get(id));
      this.moved.add(id);
    }
  }

  /** Takes on the rows that the neighbour loses for lack of room. */
  inheritRows(lost: readonly Row[]): void {
    for (const row of lost) {
      const id = valueId(row.key);
      if (this.rows.has(id)) this.moved.delete(id);
      else this.rows.set(id, row);
    }
  }

  copy(buffer: Buffer): Overrides {
    return new Overrides(buffer, new Map(this.rows), new Set(this.moved));
  }

  #unlessExpired(row: Row | undefined): Row | undefined {
    return row && !this.buffer.hasExpired(row) ? row : undefined;
  }
}
