import type { FieldType, Refuse } from '../field.js';
import { sourceOf } from '../native.js';
import { capturesOf, type Groups, type PatternPart } from '../parts.js';
import { timeOf, Units, type Defaults } from './calendar.js';
import { DIRECTIVES, type Letter } from './directives.js';
import { formatLayouts } from './format-layout.js';
import { namedLayout } from './named-layouts.js';

export interface DateContext {
  /** The template's next character after the field. */
  readonly following: string;
  /** Whether the field is the last thing in a template that is searched for. */
  readonly endsSearch: boolean;
  readonly defaults: Defaults;
  readonly refuse: Refuse;
}

/** A named date type or a `strptime` format, or `undefined` for another type. */
export function dateField(
  type: string,
  { following, endsSearch, defaults, refuse }: DateContext,
): FieldType | undefined {
  if (type.includes('%')) {
    const { layout, inRange } = formatLayouts(type, endsSearch, refuse);
    return readerOf(layout, defaults, new RegExp(`^${sourceOf(inRange)}$`, 'iu'));
  }
  const layout = type.startsWith('t') ? namedLayout(type, following, endsSearch) : undefined;
  return layout && readerOf(layout, defaults);
}

/** The one reader of dates. `recut` is another way to cut the text into the layout's captures, if it is impossible. */
function readerOf(layout: PatternPart, defaults: Defaults, recut?: RegExp): FieldType {
  const readers = capturesOf(layout).map(({ label }) => (label ? DIRECTIVES[label as Letter].read : () => {}));
  const timeFrom = (groups: Groups, first: number, lastDate?: number): number => {
    const units = new Units();
    for (let i = 0; i < readers.length; i++) {
      const text = groups[first + i];
      if (text !== undefined) readers[i](text, units);
    }
    return timeOf(units, defaults, lastDate);
  };
  return {
    part: layout,
    convert: (text, groups, inner, lastDate) => {
      let time = timeFrom(groups, inner, lastDate);
      const otherGroups = Number.isNaN(time) && recut?.exec(text);
      if (otherGroups) time = timeFrom(otherGroups, 1, lastDate);
      if (Number.isNaN(time)) throw new RangeError('is not a real date');
      return new Date(time);
    },
  };
}
