/**
 * The arithmetic of an IANA time zone. An *instant* is a number of ms since 1970. A *local time* is what the zone's
 * clocks show, counted in the same way, as if they were in UTC.
 *
 * `Intl` can only say what the offset is at an instant, and it is slow. So time is cut into spans of a few days. `Intl`
 * is asked about the two ends of a span, and where they differ, bisection finds the change between them.
 */

export const DAY = 86_400_000;
/** The furthest from 1970 that a `Date` reaches. */
export const LAST_INSTANT = 8.64e15;

/** With a day's margin on each side, this is still less than the week that lies between any zone's closest changes. */
const SPAN = 4 * DAY;
const MOST_SPANS = 10_000;

/** Before 1840 no zone's offset changes, and by 2100 each has long followed one yearly rule. */
const HISTORY = { from: -130 * 365 * DAY, to: 130 * 365 * DAY };

/** The offset, in ms east of UTC, before and from an instant. Where it does not change, the two are equal. */
interface OffsetChange {
  readonly at: number;
  readonly before: number;
  readonly after: number;
}

export class TimeZone {
  private readonly format: Intl.DateTimeFormat;
  private readonly changes = new Map<number, OffsetChange>();

  /** An unknown name is a `RangeError`. */
  constructor(name: string) {
    this.format = new Intl.DateTimeFormat('en-US', { timeZone: name, hour: 'numeric', timeZoneName: 'longOffset' });
  }

  /** The name as the platform spells it. */
  get name(): string {
    return this.format.resolvedOptions().timeZone;
  }

  /** Not every runtime gives one name for a zone that has two. Then zones are the same if their clocks always agree. */
  isSameAs(other: TimeZone): boolean {
    if (this.name === other.name) return true;
    let offset = this.offsetAt(HISTORY.from);
    for (let time = HISTORY.from; time < HISTORY.to; time += SPAN) {
      const next = this.offsetAt(time);
      if (next !== other.offsetAt(time)) return false;
      if (next !== offset && this.findChange(time - SPAN, time).at !== other.findChange(time - SPAN, time).at)
        return false;
      offset = next;
    }
    return true;
  }

  localTimeAt(instant: number): number {
    const { at, before, after } = this.changeNear(instant);
    return instant + (instant < at ? before : after);
  }

  /** The instant of a local time, or the earlier of its two. One that is skipped is read by the offset before the gap. */
  earlier(local: number): number {
    const { at, before, after } = this.changeNear(local);
    return local - before < at || local - after < at ? local - before : local - after;
  }

  /** As `earlier`, but of two instants it gives the later. */
  later(local: number): number {
    const { at, before, after } = this.changeNear(local);
    return local - after < at ? local - before : local - after;
  }

  /** The first instant at which the clocks show this local time, or jump past it. */
  firstReaching(local: number): number {
    const { at, before, after } = this.changeNear(local);
    return local - before < at ? local - before : Math.max(at, local - after);
  }

  /** No offset is as much as a day, so the margins let this serve for a local time as well as for an instant. */
  private changeNear(time: number): OffsetChange {
    const span = Math.floor(time / SPAN);
    let change = this.changes.get(span);
    if (!change) {
      if (this.changes.size === MOST_SPANS) this.changes.clear();
      change = this.findChange(span * SPAN - DAY, (span + 1) * SPAN + DAY);
      this.changes.set(span, change);
    }
    return change;
  }

  private findChange(from: number, to: number): OffsetChange {
    const before = this.offsetAt(from);
    const after = this.offsetAt(to);
    // Offsets change on whole seconds.
    while (before !== after && to - from > 1000) {
      const middle = from + Math.floor((to - from) / 2000) * 1000;
      if (this.offsetAt(middle) === before) from = middle;
      else to = middle;
    }
    return { at: to, before, after };
  }

  private offsetAt(instant: number): number {
    const text = this.format.format(Math.min(Math.max(instant, -LAST_INSTANT), LAST_INSTANT));
    const found = /GMT(?:([-+−])(\d+):(\d+)(?::(\d+))?)?$/.exec(text);
    if (!found) throw new Error(`cannot read the offset of ${this.name} from "${text}"`);
    const [, sign = '+', hours = 0, minutes = 0, seconds = 0] = found;
    const offset = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
    return sign === '+' ? offset : -offset;
  }
}
