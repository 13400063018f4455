interface RecentEntry<K, V> {
  readonly key: K;
  readonly value: V;
  older: RecentEntry<K, V> | undefined;
  newer: RecentEntry<K, V> | undefined;
}

/**
 * A map that knows its least recently used key, in O(1). Deleting and re-adding in a `Map` would track that too, but
 * it would lose the order of first use, and finding the front of a much-deleted `Map` is slow.
 */
export class Recent<K, V> {
  private readonly entries = new Map<K, RecentEntry<K, V>>();
  private oldest: RecentEntry<K, V> | undefined;
  private newest: RecentEntry<K, V> | undefined;

  get size(): number {
    return this.entries.size;
  }

  /** The least recently used key, with its value. */
  get leastRecent(): { readonly key: K; readonly value: V } | undefined {
    return this.oldest;
  }

  get(key: K): V | undefined {
    return this.entries.get(key)?.value;
  }

  /** The value of a key, which becomes the most recently used. */
  use(key: K): V | undefined {
    const entry = this.entries.get(key);
    if (entry && entry !== this.newest) {
      this.unlink(entry);
      this.link(entry);
    }
    return entry?.value;
  }

  /** Adds a key that is not there yet. */
  add(key: K, value: V): void {
    const entry: RecentEntry<K, V> = { key, value, older: undefined, newer: undefined };
    this.entries.set(key, entry);
    this.link(entry);
  }

  /** Forgets the least recently used key and gives its value. There must be one. */
  evict(): V {
    const entry = this.oldest as RecentEntry<K, V>;
    this.unlink(entry);
    this.entries.delete(entry.key);
    return entry.value;
  }

  delete(key: K): void {
    const entry = this.entries.get(key);
    if (entry) this.unlink(entry);
    this.entries.delete(key);
  }

  /** The values, in the order that their keys were added. */
  values(): V[] {
    return Array.from(this.entries.values(), (entry) => entry.value);
  }

  private link(entry: RecentEntry<K, V>): void {
    entry.older = this.newest;
    entry.newer = undefined;
    if (this.newest) this.newest.newer = entry;
    else this.oldest = entry;
    this.newest = entry;
  }

  private unlink({ older, newer }: RecentEntry<K, V>): void {
    if (older) older.newer = newer;
    else this.oldest = newer;
    if (newer) newer.older = older;
    else this.newest = older;
  }
}
