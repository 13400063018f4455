import type { Defaults } from './dates/calendar.js';
import { dateField, type DateContext } from './dates/date-field.js';
import { SPACE, WORD, type Convert, type FieldType } from './field.js';
import { readFormat, type Format } from './format.js';
import type { NativeStep } from './native.js';
import { numberField } from './number-fields.js';
import { anything, capture, capturesOf, either, END, escaped, literal, oneOf, optional, sequence } from './parts.js';
import { Pattern } from './pattern.js';
import { QUOTED } from './quoted-field.js';

export interface Template {
  readonly pattern: Pattern;
  readonly fields: readonly Field[];
}

export interface Field {
  /** A number for a field with no name. */
  readonly key: string | number;
  /** The group of a match that has its text. */
  readonly group: number;
  readonly convert: Convert | undefined;
}

export interface TemplateOptions {
  /** Find the template anywhere in the line. By default the whole line must match. */
  readonly search?: boolean;
  /** By default, letters match in either case. */
  readonly caseSensitive?: boolean;
  /** The year of a date that has a month but no year. By default the latest that puts it at most a day from now. */
  readonly year?: number;
}

/** The options, with the time zone looked up. */
export type TemplateSettings = TemplateOptions & Defaults;

/** A run of plain text and doubled braces, a field, or a brace that is never closed. */
const TOKEN = /(?:\{\{|[^{]+)+|\{([^{}:]*)(?::([^}]*))?\}|\{/g;
const NAME = /^(?:[\p{L}\p{N}_-]+(?:\.[\p{L}\p{N}_-]+)*)?$/u;

const TEXT_TYPES = /* @__PURE__ */ new Map([
  ['l', 'A-Za-z'],
  ['w', WORD],
  ['W', '^' + WORD],
  ['s', SPACE],
  ['S', '^' + SPACE],
  ['D', '^\\p{Nd}'],
]);

/** Makes the error for a fault at a position in a template. */
type RefuseAt = (fault: string, position: number) => Error;

/** Compiles a template of Python's `parse` package. */
export function compileTemplate(template: string, options: TemplateSettings, refuse: RefuseAt): Template {
  const { steps, fields, native } = layOut(template, options, refuse);
  return { pattern: new Pattern(steps, { ignoreCase: !options.caseSensitive, native }), fields };
}

/** A template's steps and fields. `native` says that the platform can match each step in linear time. */
export function layOut(
  template: string,
  { search = false, year, zone }: TemplateSettings,
  refuse: RefuseAt,
): { steps: NativeStep[]; fields: Field[]; native: boolean } {
  const steps: NativeStep[] = [];
  let groups = 0;
  const add = (step: NativeStep): void => {
    steps.push(step);
    groups += capturesOf(step).length;
  };
  const fields = new Map<Field['key'], Field>();
  let unnamed = 0;
  let native = true;

  if (search) add(capture(anything()));
  for (const { 0: token, 1: name, 2: formatText = '', index } of template.matchAll(TOKEN)) {
    if (token === '{') throw refuse('an open brace (write {{ for a literal one)', index);
    if (name === undefined) {
      add(literal(token.replace(/([{}])\1/g, '$1')));
      continue;
    }
    if (!NAME.test(name)) throw refuse(`the bad field name "${name}"`, index);
    const key = /^\D/.test(name) ? name : unnamed++;
    if (fields.has(key)) throw refuse(`the repeated name "${key}"`, index);
    const format = readFormat(formatText);
    if (matchesNothing(format)) throw refuse(`the format "${formatText}", which nothing can match,`, index);
    const following = template.charAt(index + token.length);
    const endsSearch = search && following === '';
    const { part, convert } = fieldType(format, {
      following,
      endsSearch,
      defaults: { year, zone },
      refuse: (fault) => refuse(fault, index),
    });

    const { align, fill = ' ' } = format;
    const padding = capture(oneOf(escaped(fill), 0, Infinity));
    if (align === '>' || align === '^') add(padding);
    fields.set(key, { key, group: groups + 1, convert });
    add(capture(part));
    if (align === '<' || align === '^') add(padding);
    // The platform would take quadratic time to share a run of zeros between this fill and the digits.
    if (align === '=') native = false;
  }
  if (!search) add(END);
  return { steps, fields: [...fields.values()], native };
}

function matchesNothing({ type, width, precision }: Format): boolean {
  return type ? type === 'd' && width === 0 : (width ?? 1) > (precision ?? Infinity);
}

function fieldType(format: Format, context: DateContext): FieldType {
  const { type, width = 1, precision, mayBeEmpty } = format;
  if (!type) {
    if (!mayBeEmpty) return { part: anything(width, precision) };
    return { part: width > 1 ? either(sequence(), anything(width, precision)) : anything(0, precision) };
  }
  const field = textField(type) ?? numberField(format) ?? dateField(type, context);
  if (!field) throw context.refuse(`the unknown type "${type}"`);
  return mayBeEmpty ? orUndefined(field) : field;
}

function textField(type: string): FieldType | undefined {
  if (type === 'q') return QUOTED;
  const members = TEXT_TYPES.get(type);
  return members === undefined ? undefined : { part: oneOf(members, 1, Infinity) };
}

function orUndefined({ part, convert = (text) => text }: FieldType): FieldType {
  return { part: optional(part), convert: (text, ...rest) => (text ? convert(text, ...rest) : undefined) };
}
