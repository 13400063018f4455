import type { MonoTypeOperatorFunction } from 'rxjs';
import { checkBoolean, readOptions } from '../../core/arguments.js';
import { keepEach } from '../../core/stages.js';
import { textAt } from '../../core/things.js';
import type { FilterOptions } from '../filter/filter.js';
import { compileTest, matcherChecks, type MatcherOptions } from './matcher.js';

export interface PatternOptions extends MatcherOptions, FilterOptions {}

/**
 * The strings that match a template, a glob or a regular expression, as `matcher` reads them.
 *
 * @emits For each string that matches.
 * @holds Nothing.
 * @example
 * of('app.ts', 'app.css').pipe(pattern('*.ts', { type: 'glob' })); // → 'app.ts'
 */
export function pattern<T extends string>(
  pattern: string | RegExp,
  options?: PatternOptions,
): MonoTypeOperatorFunction<T> {
  const checked = readOptions<PatternOptions>('pattern', options, { ...matcherChecks, invert: checkBoolean });
  const test = compileTest('pattern', pattern, checked);
  return keepEach((thing: T, index) => test(textAt('pattern', thing, index)) !== !!checked.invert);
}
