import { NOTHING, type Accumulator, type Growing, type Mergeable, type Sliding } from './accumulator.js';
import { field } from './state.js';

export type MemberResults = Record<string, unknown>;

/** A summary's result, from its members' names and their results, which may be `NOTHING`. */
export function summaryOf(names: readonly string[], results: readonly unknown[]): MemberResults {
  const summary: MemberResults = {};
  names.forEach((name, index) => {
    const value = results[index] === NOTHING ? undefined : results[index];
    // Assigning to `__proto__` would set the prototype.
    if (name in summary) {
      Object.defineProperty(summary, name, { value, enumerable: true, writable: true, configurable: true });
    } else {
      summary[name] = value;
    }
  });
  return summary;
}

/** Named accumulators side by side. Its value is a list of theirs, with `NOTHING` where one passed the thing over. */
abstract class SideBySide<Member extends Accumulator<unknown, unknown>> {
  constructor(
    protected readonly names: readonly string[],
    readonly members: readonly Member[],
  ) {}

  result(): MemberResults {
    return summaryOf(
      this.names,
      this.members.map((member) => member.result()),
    );
  }
}

export class GrowingSummary<Member extends Growing<unknown, unknown>>
  extends SideBySide<Member>
  implements Growing<unknown[], MemberResults>
{
  get settled(): boolean | undefined {
    const { members } = this;
    if (members.length === 0 || members.some((member) => member.settled === undefined)) return undefined;
    return members.every((member) => member.settled);
  }

  add(values: unknown[]): void {
    const { members } = this;
    for (let i = 0; i < members.length; i++) if (values[i] !== NOTHING) members[i].add(values[i]);
  }

  merge(later: Summary): void {
    this.members.forEach((member, index) => member.merge(later.members[index]));
  }
}

export class Summary
  extends GrowingSummary<Mergeable<unknown, unknown>>
  implements Mergeable<unknown[], MemberResults>
{
  /** By name, so that the order in which members were written does not show. */
  save(): unknown {
    const states = this.members.map((member, index) => [this.names[index], member.save()] as const);
    return Object.fromEntries(states.sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  load(state: unknown): void {
    this.members.forEach((member, index) => member.load(field(state, this.names[index])));
  }
}

/** Named windows side by side. Each takes something for every value, so that they drop in step. */
export class SlidingSummary<V> extends SideBySide<Sliding<unknown, unknown>> implements Sliding<V, MemberResults> {
  constructor(
    names: readonly string[],
    members: readonly Sliding<unknown, unknown>[],
    private readonly shareOut: (value: V) => readonly unknown[],
  ) {
    super(names, members);
  }

  add(value: V): void {
    const shares = this.shareOut(value);
    this.members.forEach((member, index) => member.add(shares[index]));
  }

  dropOldest(): void {
    for (const member of this.members) member.dropOldest();
  }
}
