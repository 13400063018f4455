import type { Keyed } from '../../core/traits.js';
import type { Entry, Things } from '../things.js';
import { chained, viewOf, type Chain, type StartView } from '../view.js';
import { firstOf, GroupsView, type Represent } from './groups.js';

/**
 * When `perKey` emits a key's result: at the thing where its operator stopped, if it did; otherwise at the end, in the
 * order of the keys' first things.
 */
interface Emission extends Entry {
  readonly atEnd: boolean;
}

/**
 * The view of `perKey` for an operator that gives at most one result. That operator is cut in two: `streaming` passes
 * things on as they come and may stop early, and `waiting` starts with the first part that needs all of its input.
 */
export function perKeyView({ key, byValue }: Keyed, streaming: StartView, waiting: StartView): StartView {
  const start = chained(streaming, waiting);
  return (empty) =>
    new GroupsView(empty, {
      keyOf: key,
      byValue,
      totals: true,
      representer: () => representerOf(start),
      order: (first, second) => {
        const a = first.place as Emission;
        const b = second.place as Emission;
        return Number(a.atEnd) - Number(b.atEnd) || empty.order(a, b);
      },
    });
}

function representerOf(start: (empty: Things) => Chain): Represent {
  let chain: Chain | undefined;
  let shown: Entry<[key: unknown, result: unknown], Emission> | undefined;
  return (members, before, exact) => {
    const earlier = chain?.things.last;
    chain = chain?.advance(members, before, exact) ?? viewOf(start, members, exact);
    const result = chain.things.last;
    if (!result) return (shown = undefined);

    const first = firstOf(members);
    const { stoppedAt } = chain.views[0];
    const emission: Emission = { thing: undefined, place: (stoppedAt ?? first).place, atEnd: !stoppedAt };
    if (!shown || result !== earlier || !Object.is(first.key, shown.thing[0])) {
      shown = { thing: [first.key, result.thing], place: emission };
    } else if (emission.place !== shown.place.place || emission.atEnd !== shown.place.atEnd) {
      shown = { thing: shown.thing, place: emission };
    }
    return shown;
  };
}
