/** A request that will want to know which keys have been active since it was made. */
export interface Watch {
  readonly since: number;
}

/** Which keys have been active since each request that is still on its way. With none on its way, it holds nothing. */
export class Activity {
  #count = 0;
  /** The oldest first. */
  readonly #watches = new Set<Watch>();
  readonly #latest = new Map<unknown, number>();
  #sizeAfterSweep = 0;

  get isWatched(): boolean {
    return this.#watches.size > 0;
  }

  watch(): Watch {
    const watch = { since: this.#count };
    this.#watches.add(watch);
    return watch;
  }

  note(id: unknown): void {
    if (this.isWatched) this.#latest.set(id, ++this.#count);
  }

  hasSeen({ since }: Watch, id: unknown): boolean {
    return (this.#latest.get(id) ?? since) > since;
  }

  release(watch: Watch): void {
    this.#watches.delete(watch);
    // A sweep visits every key, so while requests overlap it waits until that is paid for.
    if (this.isWatched && this.#latest.size <= 2 * this.#sizeAfterSweep) return;
    const [oldest] = this.#watches;
    for (const [id, count] of this.#latest) if (!oldest || count <= oldest.since) this.#latest.delete(id);
    this.#sizeAfterSweep = this.#latest.size;
  }
}
