/** A list that never changes, as a tree. Lists that were frozen from one view share the nodes that they have in common. */
export class FrozenList {
  private constructor(
    readonly size: number,
    /** A leaf has things, and any other node has children. */
    private readonly things: readonly unknown[],
    private readonly children?: readonly FrozenList[],
  ) {}

  /** The array must not be changed afterwards. */
  static of(things: readonly unknown[]): FrozenList {
    return new FrozenList(things.length, things);
  }

  static joining(children: readonly FrozenList[], size: number): FrozenList {
    return new FrozenList(size, [], children);
  }

  get array(): readonly unknown[] | undefined {
    return this.children ? undefined : this.things;
  }

  slice(start: number, end: number): unknown[] {
    if (!this.children) return this.things.slice(start, end);
    const things: unknown[] = [];
    this.#collect(start, end, things);
    return things;
  }

  /** The things of another list of this size that differ from those here, by index. Shared nodes cost nothing. */
  differencesIn(other: FrozenList, offset = 0, found = new Map<number, unknown>()): Map<number, unknown> {
    if (other === this) return found;
    const theirs = other.children;
    if (theirs && this.children?.every((child, index) => child.size === theirs[index]?.size)) {
      this.children.forEach((child, index) => {
        child.differencesIn(theirs[index], offset, found);
        offset += child.size;
      });
    } else {
      const ours = this.slice(0, this.size);
      other.slice(0, other.size).forEach((thing, index) => {
        if (!Object.is(thing, ours[index])) found.set(offset + index, thing);
      });
    }
    return found;
  }

  #collect(start: number, end: number, into: unknown[]): void {
    const { things, children = [] } = this;
    for (let index = Math.max(start, 0); index < end && index < things.length; index++) into.push(things[index]);
    let offset = 0;
    for (const child of children) {
      if (offset < end && offset + child.size > start) child.#collect(start - offset, end - offset, into);
      offset += child.size;
    }
  }
}
