import { checkString, limitFrom, numberThat, oneOf, readOptions } from '../../../core/arguments.js';
import { badArgument } from '../../../core/errors.js';
import { zoneOption } from '../../../core/zone-option.js';
import { Calendar } from './calendar.js';
import { closingChecks, type ClosingOptions } from './closing-options.js';
import { Grid, type Layout } from './grid.js';
import type { CheckpointBounds } from '../keeper.js';
import { checkSpan, checkWait } from '../../live/time.js';

const MOST_OVERLAP = 100_000;

interface CommonWindowOptions<T> extends ClosingOptions<T> {
  /**
   * After a window with things, up to this many in a row with none are emitted too, for each key: 0 by default. By the
   * clock and with no `key`, so are the first ones after subscribing. With `timestamp`, they come only with the next
   * thing unless you set `idle`. Above 0, a window whose aggregate has no result is
   * emitted with `undefined`. Completion emits none that starts after stream time. With `Infinity`, no key is ever
   * forgotten, and a gap costs its windows; a thing that would owe a key more than 100 million is a `RangeError`.
   */
  readonly empty?: number;
  /**
   * Results gain `final`, and an open window also emits its result so far, with `final: false`. With 0 it does so after
   * each of its things; otherwise this many ms of the clock after the first thing that it has not shown. A thing's final
   * results come before its early ones, and only final ones are in order of `end`. With 0, each open window may keep a
   * second copy of the aggregate current, so a `fold` inside a `summary` may be given a thing more than once. Each result
   * replaces the earlier ones with its `start` and `key`, and a window with no things has no early result.
   */
  readonly early?: number;
}

export interface PerWindowOptions<T = unknown> extends CommonWindowOptions<T> {
  /** How long a window lasts, in milliseconds. */
  readonly time: number;
  /** How often a window starts. By default `time`; with less, windows overlap, up to 100,000 deep. */
  readonly every?: number;
  /** Starts are this plus multiples of `every`, counted from 1970 in UTC. By default 0. */
  readonly offset?: number;
}

interface CalendarWindowOptions<T> extends CommonWindowOptions<T> {
  /**
   * In place of `time`, `every` and `offset`: windows are days, weeks from Monday, months or years. Each begins when the
   * zone's clocks first reach it, so a day may have 23 hours or begin at 01:00. A date that is skipped has no window.
   */
  readonly calendar: 'day' | 'week' | 'month' | 'year';
  /** The IANA time zone of `calendar`. By default `'UTC'`. */
  readonly timeZone?: string;
}

type Without<Names extends string> = { readonly [Name in Names]?: undefined };

export type AnyWindowOptions<T> =
  | (PerWindowOptions<T> & Without<'calendar' | 'timeZone'>)
  | (CalendarWindowOptions<T> & Without<'time' | 'every' | 'offset'>);

type GivenWindowOptions<T> = Partial<PerWindowOptions<T> & CalendarWindowOptions<T>>;

interface Placing {
  readonly layout: Layout;
  readonly bounds: CheckpointBounds;
}

/** Checks the options of `perWindow`, and works out where its windows lie. */
export function readWindowOptions<T>(given: unknown): Placing & { readonly options: CommonWindowOptions<T> } {
  const options = readOptions<GivenWindowOptions<T>>('perWindow', given, {
    time: checkSpan,
    every: checkSpan,
    offset: numberThat('a finite number', Number.isFinite),
    calendar: oneOf('day', 'week', 'month', 'year'),
    timeZone: checkString,
    empty: limitFrom(0),
    early: checkWait,
    ...closingChecks(),
  });
  const { calendar } = options;
  const { layout, bounds } = calendar ? byCalendar({ ...options, calendar }) : byLength(options);
  return { options, layout, bounds: { ...bounds, key: options.key !== undefined } };
}

function byLength<T>(options: GivenWindowOptions<T>): Placing {
  if (options.timeZone !== undefined) throw new TypeError('perWindow: timeZone needs calendar, in place of time');
  checkSpan('perWindow', 'time', options.time);
  const { time, every = time, offset = 0 } = options as PerWindowOptions<T>;
  if (every > time || time / every > MOST_OVERLAP) {
    throw badArgument('perWindow', 'time / every', `from 1 to ${MOST_OVERLAP}`, time / every, RangeError);
  }
  return { layout: new Grid(time, every, offset), bounds: { time, every, offset } };
}

function byCalendar<T>(options: GivenWindowOptions<T> & CalendarWindowOptions<T>): Placing {
  for (const name of ['time', 'every', 'offset'] as const) {
    if (options[name] !== undefined) throw new TypeError(`perWindow: give calendar or ${name}, not both`);
  }
  const { calendar, timeZone = 'UTC' } = options;
  const zone = zoneOption('perWindow', timeZone);
  return { layout: new Calendar(calendar, zone), bounds: { calendar, timeZone: zone.name } };
}
