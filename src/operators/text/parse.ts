import type { OperatorFunction } from 'rxjs';
import { compileTemplate, type Field, type TemplateOptions } from '../../algorithms/patterns/template.js';
import { checkBoolean, checkString, oneOf, readOptions } from '../../core/arguments.js';
import { badThing, describe } from '../../core/errors.js';
import { perThing } from '../../core/kernel.js';
import { textAt } from '../../core/things.js';
import type { Parsed } from './parsed.js';

export interface ParseOptions extends TemplateOptions {
  /** A line that does not match is skipped (the default), or is an error. */
  readonly unmatched?: 'skip' | 'error';
}

/**
 * The fields of each line that matches a template of Python's `parse` package, as an object whose type is inferred
 * from the template. Unnamed fields are at 0, 1 and so on. Time is linear in the line.
 *
 * @emits For each line that matches.
 * @holds Nothing.
 * @example
 * of('10.0.0.1 404', 'noise').pipe(parse('{ip} {status:d}')); // → { ip: '10.0.0.1', status: 404 }
 */
export function parse<Template extends string>(
  template: Template,
  options?: ParseOptions,
): OperatorFunction<string, Parsed<Template>>;
export function parse(template: string, options?: ParseOptions): OperatorFunction<string, unknown> {
  checkString('parse', 'template', template);
  const checks = { search: checkBoolean, caseSensitive: checkBoolean, unmatched: oneOf('skip', 'error') };
  const checked = readOptions<ParseOptions>('parse', options, checks);
  const { machine, fields } = readTemplate('parse', template, checked);
  // Copying this gives every record one shape, and makes `__proto__` a field like any other.
  const blank: Record<string, unknown> = Object.fromEntries(fields.map(({ name }) => [name, undefined]));
  return perThing(
    ({ next }) => {
      let index = -1;
      return (thing) => {
        const line = textAt('parse', thing, ++index);
        if (machine.matches(line)) {
          const { slots } = machine;
          const record = { ...blank };
          for (let i = 0; i < fields.length; i++) {
            record[fields[i].name] = valueOf(fields[i], line.slice(slots[2 * i], slots[2 * i + 1]), index);
          }
          next(record);
        } else if (checked.unmatched === 'error') {
          throw badThing('parse', `a line that matches ${describe(template)}`, index, line);
        }
      };
    },
    { kind: 'each' },
  );
}

export function readTemplate(
  operator: string,
  template: string,
  options: TemplateOptions,
): ReturnType<typeof compileTemplate> {
  return compileTemplate(
    template,
    options,
    (fault, position) => new SyntaxError(`${operator}: ${describe(template)} has ${fault} at position ${position}`),
  );
}

function valueOf({ name, convert }: Field, text: string, index: number): unknown {
  try {
    return convert ? convert(text) : text;
  } catch (reason) {
    throw new RangeError(`parse: field "${name}" at index ${index}: ${describe(text)} ${(reason as Error).message}`, {
      cause: reason,
    });
  }
}
