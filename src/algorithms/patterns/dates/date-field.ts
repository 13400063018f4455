import type { FieldType, Refuse } from '../field.js';
import { sourceOf } from '../native.js';
import { capturesOf, type Groups, type Part } from '../parts.js';
import { timeOf, Units } from './calendar.js';
import { DIRECTIVES, type Letter } from './directives.js';
import { formatLayouts } from './format-layout.js';
import { namedLayout } from './named-layouts.js';

export interface DateContext {
  /** The template's next character after the field. */
  readonly following: string;
  /** The year of a date that has a month but no year. */
  readonly year: number | undefined;
  readonly refuse: Refuse;
}

/** A named date type or a `strptime` format, or `undefined` for another type. */
export function dateField(type: string, { following, year, refuse }: DateContext): FieldType | undefined {
  if (type.includes('%')) {
    const { layout, inRange } = formatLayouts(type, refuse);
    return readerOf(layout, year, new RegExp(`^${sourceOf(inRange)}$`, 'iu'));
  }
  const layout = type.startsWith('t') ? namedLayout(type, following) : undefined;
  return layout && readerOf(layout, year);
}

/** The one reader of dates. `recut` is another way to cut the text into the layout's captures, if it is impossible. */
function readerOf(layout: Part, year: number | undefined, recut?: RegExp): FieldType {
  const readers = capturesOf(layout).map(({ label }) => DIRECTIVES[label as Letter].read);
  const timeFrom = (groups: Groups, first: number): number => {
    const units = new Units();
    for (let i = 0; i < readers.length; i++) {
      const text = groups[first + i];
      if (text !== undefined) readers[i](text, units);
    }
    return timeOf(units, year);
  };
  return {
    part: layout,
    convert: (text, groups, inner) => {
      let time = timeFrom(groups, inner);
      const otherGroups = Number.isNaN(time) && recut?.exec(text);
      if (otherGroups) time = timeFrom(otherGroups, 1);
      if (Number.isNaN(time)) throw new RangeError('is not a real date');
      return new Date(time);
    },
  };
}
