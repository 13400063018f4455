import { fingerprint, isCompound, type Identify } from './fingerprint.js';

/** Stands for every array or date that equals `key`, as that was when it was first seen. */
class Alias<K> {
  constructor(readonly key: K) {}
}

/** A `Map` whose keys, where they are arrays or dates, are compared by value. Of equal keys it keeps the first. */
export class ValueMap<K, V> implements Iterable<[K, V]> {
  private readonly entries = new Map<K | Alias<K>, V>();
  private readonly aliases = new Map<string, Alias<K>>();
  private readonly identify = numbering();

  get size(): number {
    return this.entries.size;
  }

  get(key: K): V | undefined {
    if (!isCompound(key)) return this.entries.get(key);
    const alias = this.aliases.get(fingerprint(key, this.identify));
    return alias && this.entries.get(alias);
  }

  has(key: K): boolean {
    return isCompound(key) ? this.aliases.has(fingerprint(key, this.identify)) : this.entries.has(key);
  }

  set(key: K, value: V): this {
    this.entries.set(isCompound(key) ? this.aliasFor(key) : key, value);
    return this;
  }

  delete(key: K): boolean {
    if (!isCompound(key)) return this.entries.delete(key);
    const print = fingerprint(key, this.identify);
    const alias = this.aliases.get(print);
    this.aliases.delete(print);
    return alias !== undefined && this.entries.delete(alias);
  }

  clear(): void {
    this.entries.clear();
    this.aliases.clear();
  }

  values(): IterableIterator<V> {
    return this.entries.values();
  }

  *[Symbol.iterator](): IterableIterator<[K, V]> {
    for (const [id, value] of this.entries) yield [id instanceof Alias ? id.key : id, value];
  }

  private aliasFor(key: K): Alias<K> {
    const print = fingerprint(key, this.identify);
    let alias = this.aliases.get(print);
    if (!alias) this.aliases.set(print, (alias = new Alias(key)));
    return alias;
  }
}

/** What a `Map` and a `ValueMap` have in common. */
export type KeyMap<K, V> = Map<K, V> | ValueMap<K, V>;

export function keyMap<K, V>(byValue: boolean | undefined): KeyMap<K, V> {
  return byValue ? new ValueMap() : new Map();
}

function numbering(): Identify {
  let objects: WeakMap<object, number> | undefined;
  // Not every engine can hold a symbol weakly.
  let symbols: Map<symbol, number> | undefined;
  let count = 0;
  return (element) => {
    if (typeof element === 'symbol') {
      if (!(symbols ??= new Map()).has(element)) symbols.set(element, count++);
      return symbols.get(element) as number;
    }
    if (!(objects ??= new WeakMap()).has(element)) objects.set(element, count++);
    return objects.get(element) as number;
  };
}
