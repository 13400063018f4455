import type { OperatorFunction } from 'rxjs';
import { isDate } from '../../algorithms/kinds.js';
import type { Groups } from '../../algorithms/patterns/parts.js';
import {
  compileTemplate,
  type Field,
  type Template,
  type TemplateOptions,
  type TemplateSettings,
} from '../../algorithms/patterns/template.js';
import { checkBoolean, checkString, numberThat, readOptions, type Callback, type Check } from '../../core/arguments.js';
import { badArgument, badThing, describe } from '../../core/errors.js';
import { perThing } from '../../core/kernel.js';
import { textAt } from '../../core/things.js';
import { zoneOption } from '../../core/zone-option.js';
import type { Parsed, ParsedByAny } from './parsed.js';

export interface ParseOptions extends TemplateOptions {
  /**
   * A line that does not match is skipped (the default), or is an error. A function gets each such line, and also each
   * with an impossible value, which is otherwise an error.
   */
  readonly unmatched?: 'skip' | 'error' | ((line: string, index: number) => void);
  /**
   * The IANA zone of dates that state none, and of `%Z` names other than `UTC` and `GMT`. A time that the zone skips is
   * read by the offset before the gap. One that it has twice is the earlier, unless that is more than a minute before the
   * last date that this subscription read in that field, or a `%Z` name such as `CET` or `EST` says which it is. Since a line's
   * date may thus depend on the lines before it, a `KnifeSubject` runs `parse` afresh with this option.
   */
  readonly timeZone?: string;
}

type ParsedFields = Record<Field['key'], unknown>;

/** The time of the last date in each field. Fields of one name are one field, whichever template they are in. */
type LastDates = Map<Field['key'], number>;

/**
 * The fields of each line that matches a template of Python's `parse` package, as an object whose type is inferred
 * from the template. Unnamed fields are at 0, 1 and so on. Of several templates, the first that matches is used. Time
 * is linear in the line.
 *
 * @emits For each line that matches.
 * @holds Nothing.
 * @example
 * of('10.0.0.1 404', 'noise').pipe(parse('{ip} {status:d}')); // → { ip: '10.0.0.1', status: 404 }
 * of('cron[7]', 'kernel').pipe(parse(['{app}[{pid:d}]', '{app}'])); // → { app: 'cron', pid: 7 }, { app: 'kernel' }
 */
export function parse<Template extends string>(
  template: Template,
  options?: ParseOptions,
): OperatorFunction<string, Parsed<Template>>;
export function parse<Template extends string>(
  templates: Template | readonly Template[],
  options?: ParseOptions,
): OperatorFunction<string, ParsedByAny<Template>>;
export function parse(given: string | readonly string[], options?: ParseOptions): OperatorFunction<string, unknown> {
  const sources = listOf(given);
  const { unmatched, timeZone, ...templateOptions } = readOptions<ParseOptions>('parse', options, {
    search: checkBoolean,
    caseSensitive: checkBoolean,
    year: numberThat('a whole number from 0 to 9999', (year) => year % 1 === 0 && year >= 0 && year <= 9999),
    unmatched: checkUnmatched,
    timeZone: checkString,
  });
  const zone = timeZone === undefined ? undefined : zoneOption('parse', timeZone);
  const templates = sources.map((source) => readTemplate('parse', source, { ...templateOptions, zone }));
  const blanks = blanksOf(templates);
  const report = typeof unmatched === 'function' ? unmatched : undefined;
  const expected = `a line that matches ${sources.map(describe).join(' or ')}`;

  function recordOf(line: string, index: number, lastDates: LastDates | undefined): ParsedFields | undefined {
    for (let i = 0; i < templates.length; i++) {
      const groups = templates[i].pattern.match(line);
      if (!groups) continue;
      try {
        return filled(blanks[i], templates[i].fields, groups, index, lastDates);
      } catch (impossible) {
        if (!report) throw impossible;
        return undefined;
      }
    }
    return undefined;
  }

  return perThing(
    ({ next }) => {
      const lastDates: LastDates | undefined = zone && new Map();
      let index = -1;
      return (thing) => {
        const line = textAt('parse', thing, ++index);
        const record = recordOf(line, index, lastDates);
        if (record) next(record);
        else if (report) report(line, index);
        else if (unmatched === 'error') throw badThing('parse', expected, index, line);
      };
    },
    zone ? undefined : { kind: 'each', getsIndex: report as Callback | undefined },
  );
}

export function readTemplate(operator: string, template: string, options: TemplateSettings): Template {
  return compileTemplate(
    template,
    options,
    (fault, position) => new SyntaxError(`${operator}: ${describe(template)} has ${fault} at position ${position}`),
  );
}

function listOf(given: unknown): string[] {
  if (typeof given === 'string') return [given];
  if (!Array.isArray(given)) throw badArgument('parse', 'template', 'a string or an array of them', given);
  if (given.length === 0) throw badArgument('parse', 'templates', 'one or more', given, RangeError);
  for (const [index, template] of given.entries()) checkString('parse', `template ${index}`, template);
  return given as string[];
}

const checkUnmatched: Check = (operator, name, value) => {
  if (value === 'skip' || value === 'error' || typeof value === 'function') return;
  const Kind = typeof value === 'string' ? RangeError : TypeError;
  throw badArgument(operator, name, '"skip" or "error" or a function', value, Kind);
};

/**
 * A record with no values for each template. Copying it gives every record one shape, and makes `__proto__` a field
 * like any other. Another template's field is left out, unless it would then read as something inherited.
 */
function blanksOf(templates: readonly Template[]): ParsedFields[] {
  const inherited = templates.flatMap(({ fields }) => fields).filter(({ key }) => key in Object.prototype);
  return templates.map(({ fields }) =>
    Object.fromEntries([...fields, ...inherited].map(({ key }) => [key, undefined])),
  );
}

function filled(
  blank: ParsedFields,
  fields: readonly Field[],
  groups: Groups,
  index: number,
  lastDates?: LastDates,
): ParsedFields {
  const record = { ...blank };
  for (let i = 0; i < fields.length; i++) store(record, fields[i].key, valueOf(fields[i], groups, index, lastDates), i);
  return record;
}

/**
 * Sets a field. The engine makes an assignment fast only if it meets few keys, and one assignment for all fields would
 * meet them all. So each of the first positions in a template has an assignment of its own.
 */
function store(record: ParsedFields, key: Field['key'], value: unknown, position: number): void {
  if (position === 0) record[key] = value;
  else if (position === 1) record[key] = value;
  else if (position === 2) record[key] = value;
  else if (position === 3) record[key] = value;
  else if (position === 4) record[key] = value;
  else if (position === 5) record[key] = value;
  else if (position === 6) record[key] = value;
  else if (position === 7) record[key] = value;
  else record[key] = value;
}

function valueOf({ key, group, convert }: Field, groups: Groups, index: number, lastDates?: LastDates): unknown {
  const text = groups[group] as string;
  if (!convert) return text;
  try {
    const value = convert(text, groups, group + 1, lastDates?.get(key));
    if (lastDates && isDate(value)) lastDates.set(key, value.getTime());
    return value;
  } catch (reason) {
    throw new RangeError(`parse: field "${key}" at index ${index}: ${describe(text)} ${(reason as Error).message}`, {
      cause: reason,
    });
  }
}
