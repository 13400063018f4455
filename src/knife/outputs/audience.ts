/** A set of listeners. Joining and leaving are O(1), and news goes to those who were there when it broke. */
export class Audience<Listener> {
  readonly #members = new Set<Listener>();
  #list: readonly Listener[] | undefined;

  get size(): number {
    return this.#members.size;
  }

  /** The members now. Those who come or go later do not change this list. */
  get list(): readonly Listener[] {
    return (this.#list ??= [...this.#members]);
  }

  add(listener: Listener): void {
    this.#members.add(listener);
    this.#list = undefined;
  }

  delete(listener: Listener): void {
    this.#members.delete(listener);
    this.#list = undefined;
  }

  clear(): void {
    this.#members.clear();
    this.#list = undefined;
  }
}
