import { anyChar, escaped } from './char-set.js';
import { dateField } from './date-fields.js';
import { oneOf, SPACE, type FieldContext, type FieldType } from './field.js';
import { Machine } from './machine.js';
import { numberField } from './number-fields.js';
import { capture, chars, LAZY, literals, sequence, type Part } from './parts.js';

/** A field of a template. The nth field's text lies between the machine's slots 2n and 2n + 1. */
export interface Field {
  readonly name: string;
  readonly convert: FieldType['convert'];
}

export interface TemplateOptions {
  /** Find the template anywhere in the line. By default the whole line must match. */
  readonly search?: boolean;
  /** By default, letters match in either case. */
  readonly caseSensitive?: boolean;
}

const TOKEN = /\{\{|\}\}|\{([^{}:]*)(?::([^}]*))?\}|[^]/gu;
const NAME = /^(?:[\p{L}\p{N}_]+(?:\.[\p{L}\p{N}_]+)*)?$/u;
const FORMAT = /^(?:([^]??)([<>=^]))?0?(\d*)(?:\.(\d*))?([^]*)$/u;

const WORD = '\\p{L}\\p{N}_';
const TEXT_TYPES = /* @__PURE__ */ new Map([
  ['l', 'A-Za-z'],
  ['w', WORD],
  ['W', '^' + WORD],
  ['s', SPACE],
  ['S', '^' + SPACE],
  ['D', '^\\p{Nd}'],
]);

/** Compiles a template of Python's `parse` package. `refuse` makes the error for a faulty one. */
export function compileTemplate(
  template: string,
  { search = false, caseSensitive = false }: TemplateOptions,
  refuse: (fault: string, position: number) => Error,
): { machine: Machine; fields: Field[] } {
  const literal = literals(!caseSensitive);
  const fields: Field[] = [];
  const names = new Set<string>();
  let unnamed = 0;
  const parts = Array.from(template.matchAll(TOKEN), ({ 0: token, 1: given, 2: format = '', index }) => {
    if (token === '{') throw refuse('an open brace (write {{ for a literal one)', index);
    if (given === undefined) return literal(token === '{{' || token === '}}' ? token[0] : token);
    if (!NAME.test(given)) throw refuse(`the bad field name "${given}"`, index);
    const name = /^\D/.test(given) ? given : String(unnamed++);
    if (names.has(name)) throw refuse(`the repeated name "${name}"`, index);
    names.add(name);
    const { part, convert } = compileField(format, 2 * fields.length, literal, (fault) => refuse(fault, index));
    fields.push({ name, convert });
    return part;
  });
  return { machine: new Machine(sequence(parts), search), fields };
}

/** Compiles `[[fill]align][0][width][.precision][type]`. */
function compileField(
  format: string,
  slot: number,
  literal: FieldContext['literal'],
  refuse: (fault: string) => Error,
): FieldType {
  const [, fill, given, widthText, precisionText, type] = FORMAT.exec(format) as string[];
  const [width, precision] = [widthText, precisionText].map((text) => (text ? Number(text) : undefined));
  const align = given ?? (widthText ? '>' : undefined);
  const context = { literal, width, innerFill: align === '=' ? fill || '0' : undefined };

  let field = numberField(type, context) ?? dateField(type, context);
  const members = TEXT_TYPES.get(type);
  if (members) field = { part: oneOf(members, 1, Infinity) };
  if (!type) field = { part: chars(anyChar(), width ?? 1, precision ?? Infinity, LAZY) };
  if (!field) throw refuse(`the unknown type "${type}"`);
  if (type ? type === 'd' && width === 0 : (width ?? 1) > (precision ?? Infinity)) {
    throw refuse(`the format "${format}", which nothing can match,`);
  }

  const padding = (least: number): Part => oneOf(escaped(fill || ' '), least, Infinity);
  const before = align === '>' || align === '^' ? [padding(0)] : [];
  const after = align === '<' || align === '^' ? [padding(1)] : [];
  return { part: sequence([...before, capture(slot, field.part), ...after]), convert: field.convert };
}
