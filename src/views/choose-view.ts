import { readsIndex } from '../algorithms/reads-index.js';
import type { Role } from '../core/traits.js';
import { aggregateView } from './kinds/aggregate.js';
import { groupView, uniqueView } from './kinds/by-key.js';
import { stagesView } from './kinds/each.js';
import { paddedView, Padding } from './kinds/padding.js';
import { perKeyView } from './kinds/per-key.js';
import { atView, lastView, sliceView } from './kinds/positions.js';
import { reverseView } from './kinds/reorder.js';
import { sortView } from './kinds/sort.js';
import { partsOf, type Operator, type Part } from './parts.js';
import { perKeyCut } from './per-key-cut.js';
import { chained, type StartView } from './view.js';

/** The view that keeps a part current, if there is one. */
export function chooseView(part: Part): StartView | undefined {
  const { role } = part.traits;
  switch (role?.kind) {
    case 'each':
      return stagesView([part], !isPlainEach(part));
    case 'aggregate':
      return aggregateView(role.definition);
    case 'sort':
      return sortView(role.key, role.reverse, role.compare);
    case 'reverse':
      return reverseView();
    case 'slice':
      return sliceView(role.start, role.stop);
    case 'last':
      return lastView(role.n);
    case 'at':
      return atView(role.n, role.fallback);
    case 'pad':
      return paddedView(Padding.none().with(role.before, true).with(role.after, false));
    case 'unique':
      return uniqueView(role);
    case 'group':
      return groupView(role);
    case 'perKey':
      return choosePerKey(role);
    default:
      return undefined;
  }
}

/** Whether a part's result for a thing depends on that thing alone, and not on its index. */
export function isPlainEach({ traits: { role } }: Part): boolean {
  return role?.kind === 'each' && !(role.getsIndex && readsIndex(role.getsIndex));
}

function choosePerKey(role: Role & { kind: 'perKey' }): StartView | undefined {
  const parts = partsOf(role.operator as Operator);
  const views = parts.map(chooseView).filter((view) => view !== undefined);
  const cut = views.length === parts.length ? perKeyCut(parts) : undefined;
  return cut === undefined
    ? undefined
    : perKeyView(role, chained(...views.slice(0, cut)), chained(...views.slice(cut)));
}
