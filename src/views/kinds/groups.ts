import { keepKey } from '../../algorithms/same-data.js';
import type { Order } from '../../algorithms/sorted-list/tree.js';
import { keyMap, type KeyMap } from '../../algorithms/value-map.js';
import { noThings, type Entry, type Things } from '../things.js';
import type { View } from '../view.js';

/** An entry of the input that remembers its key and its group, so that no callback runs when it leaves. */
export interface Member extends Entry {
  readonly key: unknown;
  readonly group: Group;
}

/** Gives the one entry, if any, that stands for a group in the output. It is called when the group has changed. */
export type Represent = (members: Things, before: Things, exact: boolean) => Entry | undefined;

export interface Grouping {
  readonly keyOf: (thing: unknown) => unknown;
  readonly byValue: boolean | undefined;
  /** Called once for each group. */
  readonly representer: () => Represent;
  /** The order of the shown entries, if it is not the input's. */
  readonly order?: Order<Entry>;
  /** Whether what is shown depends on `exact`. */
  readonly totals?: boolean;
}

/** The things of one key. It gathers a change, and then takes it in at once. */
class Group {
  shown: Entry | undefined;
  #removed: Member[] = [];
  #added: Member[] = [];

  constructor(
    readonly key: unknown,
    private members: Things,
    private readonly represent: Represent,
  ) {}

  get isEmpty(): boolean {
    return this.members.size === 0;
  }

  lose(member: Member): void {
    this.#removed.push(member);
  }

  gain(member: Member): void {
    this.#added.push(member);
  }

  settle(exact: boolean): void {
    const before = this.members;
    this.members = before.patch(this.#removed, this.#added);
    this.#removed = [];
    this.#added = [];
    this.shown = this.isEmpty ? undefined : this.represent(this.members, before, exact);
  }
}

/** Sorts things into groups by key and shows one entry for each group. A change costs only the groups it touches. */
export class GroupsView implements View {
  things: Things;
  readonly #grouping: Grouping;
  readonly #groups: KeyMap<unknown, Group>;
  readonly #empty: Things;
  /** The members of all groups, in the input's order. */
  #members: Things;
  #exact: boolean | undefined;

  constructor(empty: Things, grouping: Grouping) {
    this.things = grouping.order ? noThings(grouping.order) : empty;
    this.#grouping = grouping;
    this.#groups = keyMap(grouping.byValue);
    this.#empty = this.#members = empty;
  }

  advance(after: Things, before: Things, exact: boolean): View {
    const { removed, added } = after.changesSince(before);
    const left = this.#members.findAll(removed) as Member[];
    const joined = added.map((entry) => this.#memberFor(entry));
    this.#members = this.#members.patch(left, joined);

    const touched = new Set(this.#grouping.totals && exact !== this.#exact ? this.#groups.values() : undefined);
    this.#exact = exact;
    for (const member of left) {
      member.group.lose(member);
      touched.add(member.group);
    }
    for (const member of joined) {
      member.group.gain(member);
      touched.add(member.group);
    }
    this.#show(touched, exact);
    return this;
  }

  #memberFor({ thing, place }: Entry): Member {
    const { keyOf, byValue, representer } = this.#grouping;
    const key = keyOf(thing);
    let group = this.#groups.get(key);
    if (!group) {
      group = new Group(byValue ? keepKey(key) : key, this.#empty, representer());
      this.#groups.set(group.key, group);
    }
    return { thing, place, key, group };
  }

  #show(touched: Iterable<Group>, exact: boolean): void {
    const hidden: Entry[] = [];
    const shown: Entry[] = [];
    for (const group of touched) {
      const before = group.shown;
      group.settle(exact);
      if (group.isEmpty) this.#groups.delete(group.key);
      if (group.shown === before) continue;
      if (before) hidden.push(before);
      if (group.shown) shown.push(group.shown);
    }
    this.things = this.things.patchUnsorted(hidden, shown);
  }
}

/** A group stands where its first member does, and goes by that member's key. */
export function firstOf(members: Things): Member {
  return members.at(0) as Member;
}
