import { asyncScheduler, type OperatorFunction, type SchedulerLike } from 'rxjs';
import { tagOf } from '../../algorithms/kinds.js';
import { limitFrom, readOptions } from '../../core/arguments.js';
import { checkScheduler } from '../../core/clock.js';
import { badArgument } from '../../core/errors.js';
import { operate, type Output } from '../../core/kernel.js';
import { textAt } from '../../core/things.js';
import { checkWait } from '../live/time.js';
import { withTimer } from '../live/timed.js';
import { TimerClock } from '../live/timer-clock.js';
import { withoutState } from './regex.js';

export interface MultilineOptions {
  /** After this many ms with no line, the entry is emitted, and any line begins a new one. By default it waits. */
  readonly idle?: number;
  /**
   * A line that would take its entry past this many UTF-16 units begins a new one: 2²⁰ by default. A longer line is an
   * entry by itself.
   */
  readonly maxLength?: number;
  /** The clock of `idle`, and the source of its timer. By default `asyncScheduler`. */
  readonly scheduler?: SchedulerLike;
}

/**
 * Joins lines with `\n` into entries, such as a log message and its stack trace. A line that passes `start` begins an
 * entry, and the lines before the first such are one too. A `g` or `y` flag on `start` is ignored.
 *
 * @emits When the next entry begins, after `idle` ms with no line, and on completion.
 * @holds One entry.
 * @example
 * of('[1] failed', '  at main', '[2] done').pipe(multiline(/^\[/)); // → '[1] failed\n  at main', '[2] done'
 */
export function multiline(
  start: RegExp | ((line: string) => unknown),
  options?: MultilineOptions,
): OperatorFunction<string, string> {
  const isStart = testOf(start);
  const checks = { idle: checkWait, maxLength: limitFrom(1), scheduler: checkScheduler };
  const given = readOptions<MultilineOptions>('multiline', options, checks);
  const { idle = Infinity, maxLength = 2 ** 20, scheduler = asyncScheduler } = given;
  const readsClock = idle < Infinity;
  return operate(
    (out, input) => {
      const entry = new LogEntry(out, maxLength);
      const flush = (): void => entry.end();
      let index = 0;
      const take = (thing: unknown): void => {
        const line = textAt('multiline', thing, index++);
        if (isStart(line)) entry.end();
        entry.add(line);
      };
      if (!readsClock) return { next: take, flush };

      const clock = new TimerClock(scheduler);
      let deadline = Infinity;
      const wake = (): void => {
        deadline = Infinity;
        entry.end();
      };
      const next = (thing: unknown): void => {
        if (clock.now() >= deadline) wake();
        if (out.closed) return;
        take(thing);
        // The clock is read again, so that the time which a subscriber has just taken does not count as quiet.
        deadline = clock.stamp() + idle;
      };
      return withTimer(out, input, clock, { next, wakeTime: () => deadline, wake, flush });
    },
    { readsClock },
  );
}

function testOf(start: unknown): (line: string) => unknown {
  if (typeof start === 'function') return start as (line: string) => unknown;
  if (tagOf(start) !== 'RegExp') throw badArgument('multiline', 'start', 'a RegExp or a function', start);
  const regex = withoutState(start as RegExp);
  return (line) => regex.test(line);
}

/** The lines of the entry that has begun. */
class LogEntry {
  private lines: string[] = [];
  /** Their length, with a line end after each. */
  private length = 0;

  constructor(
    private readonly out: Output<string>,
    private readonly maxLength: number,
  ) {}

  add(line: string): void {
    if (this.length + line.length > this.maxLength) this.end();
    this.lines.push(line);
    this.length += line.length + 1;
  }

  end(): void {
    const { lines } = this;
    if (lines.length === 0) return;
    this.lines = [];
    this.length = 0;
    this.out.next(lines.join('\n'));
  }
}
