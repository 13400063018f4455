/**
 * A `Map` with no order, for objects. Ids that are whole numbers below a limit, as a table's often are, index an array,
 * which takes a fraction of a `Map`'s time and memory.
 */
export class IdMap<V extends object> {
  readonly #dense: (V | undefined)[];
  readonly #others = new Map<unknown, V>();
  #denseSize = 0;

  constructor(limit = 0) {
    this.#dense = new Array<V | undefined>(limit);
  }

  get size(): number {
    return this.#denseSize + this.#others.size;
  }

  get(id: unknown): V | undefined {
    return isIndex(id, this.#dense.length) ? this.#dense[id] : this.#others.get(id);
  }

  set(id: unknown, value: V): void {
    if (isIndex(id, this.#dense.length)) this.#setDense(id, value);
    else this.#others.set(id, value);
  }

  delete(id: unknown): void {
    if (isIndex(id, this.#dense.length)) this.#setDense(id, undefined);
    else this.#others.delete(id);
  }

  #setDense(id: number, value: V | undefined): void {
    this.#denseSize += Number(value !== undefined) - Number(this.#dense[id] !== undefined);
    this.#dense[id] = value;
  }
}

/** Whether an id is a whole number from 0 and below a limit. */
export function isIndex(id: unknown, limit: number): id is number {
  return typeof id === 'number' && id >>> 0 === id && id < limit;
}
