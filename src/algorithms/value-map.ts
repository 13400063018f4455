import { fingerprint, isCompound } from './fingerprint.js';

/** Starts the id of an array or a date. */
const MARK = '\0';

/** What stands for a key in a `Map` or `Set`, so that equal arrays and dates meet. Most keys stand for themselves. */
export function valueId(key: unknown): unknown {
  const needsId = typeof key === 'string' ? key[0] === MARK : isCompound(key);
  return needsId ? MARK + fingerprint(key, identify) : key;
}

/** `valueId`, or where keys are not compared by value, the key itself. */
export function idsFor(byValue: boolean | undefined): (key: unknown) => unknown {
  return byValue ? valueId : (key) => key;
}

/** A `Map` whose keys, where they are arrays or dates, are compared by value. Of equal keys it keeps the first. */
export class ValueMap<K, V> implements Iterable<[K, V]> {
  private readonly byId = new Map<unknown, V>();
  /** The keys that do not stand for themselves. */
  private readonly keys = new Map<unknown, K>();

  get size(): number {
    return this.byId.size;
  }

  get(key: K): V | undefined {
    return this.byId.get(valueId(key));
  }

  has(key: K): boolean {
    return this.byId.has(valueId(key));
  }

  set(key: K, value: V): this {
    const id = valueId(key);
    if (!Object.is(id, key) && !this.keys.has(id)) this.keys.set(id, key);
    this.byId.set(id, value);
    return this;
  }

  delete(key: K): boolean {
    const id = valueId(key);
    this.keys.delete(id);
    return this.byId.delete(id);
  }

  clear(): void {
    this.byId.clear();
    this.keys.clear();
  }

  values(): IterableIterator<V> {
    return this.byId.values();
  }

  *[Symbol.iterator](): IterableIterator<[K, V]> {
    for (const [id, value] of this.byId) yield [this.keys.get(id) ?? (id as K), value];
  }
}

/** What a `Map` and a `ValueMap` have in common. */
export type KeyMap<K, V> = Map<K, V> | ValueMap<K, V>;

export function keyMap<K, V>(byValue: boolean | undefined): KeyMap<K, V> {
  return byValue ? new ValueMap() : new Map();
}

const objectNumbers = /* @__PURE__ */ new WeakMap<object, number>();
// Not every engine can hold a symbol weakly.
const symbolNumbers = /* @__PURE__ */ new Map<symbol, number>();
let numbered = 0;

function identify(element: object | symbol): number {
  const numbers = (typeof element === 'symbol' ? symbolNumbers : objectNumbers) as Map<unknown, number>;
  if (!numbers.has(element)) numbers.set(element, numbered++);
  return numbers.get(element) as number;
}
