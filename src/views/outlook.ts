import type { Definition } from '../core/definition.js';
import type { Part } from './parts.js';
import type { Outcome, Outlook } from './things.js';

/** A view keeps something for each thing, in case it leaves. Where none will, the operator itself is far cheaper. */
export function isWorthAView({ traits: { role } }: Part, { outlook, exact }: Outcome, remember: boolean): boolean {
  switch (role?.kind) {
    case 'aggregate':
      return outlook === 'open' || (exact && hasTotal(role.definition));
    case 'sort':
    case 'unique':
    case 'group':
      // A select's input also changes with each step, and its things should stay the same objects through that.
      return outlook !== 'fixed' || !remember;
    case 'perKey':
      return outlook !== 'fixed' || !remember || exact;
    default:
      return true;
  }
}

/** The outlook for what a part's view gives. */
export function outlookAfter({ traits: { role } }: Part, outlook: Outlook): Outlook {
  return outlook === 'growing' && role?.kind !== 'each' ? 'open' : outlook;
}

/** Only a view has exact totals. */
function hasTotal({ kind, members = [] }: Definition<never, unknown>): boolean {
  return (
    ['sum', 'average', 'variance', 'stdev'].includes(kind) || members.some(({ definition }) => hasTotal(definition))
  );
}
