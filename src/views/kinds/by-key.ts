import type { Keyed } from '../../core/traits.js';
import { arrayOf, type Entry, type Things } from '../things.js';
import { chained, type StartView } from '../view.js';
import { firstOf, GroupsView } from './groups.js';
import { sortView } from './sort.js';

export function uniqueView({ key, byValue }: Keyed): StartView {
  return (empty) => new GroupsView(empty, { keyOf: key, byValue, representer: () => firstOf });
}

export function groupView(keyed: Keyed): StartView {
  return chained(
    firstSeenView(keyed, (key, members) => ({ key, values: arrayOf(members) })),
    sortView((group) => (group as { key: unknown }).key),
  );
}

/** One thing for each key, made from the key and its members, in the order in which the keys are first seen. */
export function firstSeenView(
  { key, byValue }: Keyed,
  describe: (key: unknown, members: Things) => unknown,
): StartView {
  const represent = (members: Things): Entry => {
    const first = firstOf(members);
    return { thing: describe(first.key, members), place: first.place };
  };
  return (empty) => new GroupsView(empty, { keyOf: key, byValue, representer: () => represent });
}
