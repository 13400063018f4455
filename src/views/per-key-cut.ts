import { mayStop, needsAll, type Part } from './parts.js';

/**
 * Where to cut the operator of a `perKey`: before the first part that needs all of its input. It gives `undefined`
 * if a view could not say which result each key has, or in what order the keys come out.
 */
export function perKeyCut(parts: readonly Part[]): number | undefined {
  const waiting = parts.findIndex(needsAll);
  const cut = waiting < 0 ? parts.length : waiting;
  return givesAtMostOne(parts) && !parts.some(readsNothing) && knowsWhereItStops(parts.slice(0, cut)) ? cut : undefined;
}

function givesAtMostOne(parts: readonly Part[]): boolean {
  const role = parts.filter((part) => part.traits.role?.kind !== 'each').at(-1)?.traits.role;
  if (role?.kind === 'slice') return role.stop - role.start === 1;
  return role?.kind === 'last' ? role.n === 1 : role?.kind === 'aggregate' || role?.kind === 'at';
}

/** `slice(0, 0)` stops before any thing, so there is none to name. */
function readsNothing({ traits: { role } }: Part): boolean {
  return role?.kind === 'slice' && role.start >= role.stop;
}

/** A key that stops early is emitted at the thing that stopped it, which the views must be able to name. */
function knowsWhereItStops(streaming: readonly Part[]): boolean {
  const stopper = streaming.map(mayStop).lastIndexOf(true);
  return stopper < 0 || (namesItsStop(streaming[stopper]) && streaming.slice(0, stopper).every(keepsPlaces));
}

/** Not so `combine(any())`, whose view has only the result. */
function namesItsStop({ traits: { role } }: Part): boolean {
  return role?.kind !== 'aggregate' || ['any', 'all', 'summary'].includes(role.definition.kind);
}

/** Not so `append`, whose things have no place in the input. */
function keepsPlaces({ traits: { role } }: Part): boolean {
  return role?.kind === 'each' || role?.kind === 'unique' || role?.kind === 'slice';
}
