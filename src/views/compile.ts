import { Observable } from 'rxjs';
import { readsIndex } from '../algorithms/reads-index.js';
import { Stack } from '../algorithms/stack.js';
import type { Definition } from '../core/definition.js';
import { applyOperator } from '../core/inlet.js';
import { isFused, operate, type Fused } from '../core/kernel.js';
import type { Role, Traits } from '../core/traits.js';
import { readsOf, type Facts, type Operator, type Part } from './part.js';
import { chain, type Plan } from './stage.js';
import { appendingPlan } from './stages/accumulate.js';
import { aggregatePlan } from './stages/aggregate.js';
import { eachPlan } from './stages/each.js';
import { expandPlan } from './stages/expand.js';
import { groupPlan } from './stages/group.js';
import { padPlan } from './stages/pad.js';
import { perKeyPlan } from './stages/per-key.js';
import { rerunPlan } from './stages/rerun.js';
import { atPlan, lastPlan, slicePlan } from './stages/slice.js';
import { reversePlan, sortPlan } from './stages/sort.js';
import { uniquePlan } from './stages/unique.js';

/**
 * Takes an operator apart, by applying it to a probe and walking back from the result: `pipe(sort(), first(3))` is two
 * parts. The walk ends at another's operator. It also ends at one of ours that a second application made anew, since a
 * function that makes operators may make state for them too. All up to there stays whole, as the first part.
 */
export function compile(operator: Operator): Part[] {
  const probe = new Observable();
  const [piped, again] = [probe, probe].map((source) => fusedIn(applyOperator('KnifeSubject', operator, source)));
  let shared = 0;
  while (shared < piped.stages.length && piped.stages[shared].stage === again.stages[shared]?.stage) shared++;

  const parts = piped.stages.map(partOf).reverse();
  const madeAnew = parts.splice(0, parts.length - shared);
  const isForeign = piped.source !== probe;
  if (!isForeign && madeAnew.length === 0) return parts;
  const whole: Part = {
    ...unknown(isForeign ? 'it is no operator of rxjs-knife' : 'it is a function of the source that makes operators'),
    operator: (source) => fusedIn(operator(source), shared).source,
    traits: {},
  };
  const inside = isForeign ? [whole, ...madeAnew] : madeAnew;
  return [madeAnew.length > 0 ? { ...whole, inside } : whole, ...parts];
}

/** The table from each role to its stage and its facts. */
function factsOf(role: Role, { stage }: Fused<unknown, unknown>): Facts {
  switch (role.kind) {
    case 'each': {
      const picks = role.test !== undefined;
      const needsIndex = role.getsIndex !== undefined && readsIndex(role.getsIndex);
      return {
        plan: needsIndex ? undefined : eachPlan([stage], picks),
        rerunReason: needsIndex ? 'it may read the index' : undefined,
        reads: 'as they come',
        gives: 'one for each',
        picks,
        emitsOnArrival: !needsIndex,
        mayChangeThings: !picks,
      };
    }
    case 'expand':
      return { plan: expandPlan(role), reads: 'as they come', gives: 'many' };
    case 'aggregate':
      return aggregateFacts(role.definition);
    case 'reduce':
      return {
        plan: appendingPlan(role.create),
        rerunReason: STARTS_OVER,
        reads: 'all',
        gives: 'one',
        mayChangeThings: true,
      };
    case 'sort':
      return { plan: sortPlan(role.key, role.order), reads: 'all', gives: 'one for each', picks: true, holdsAll: true };
    case 'reverse':
      return { plan: reversePlan, reads: 'all', gives: 'one for each', picks: true, holdsAll: true };
    case 'slice':
      return {
        plan: slicePlan(role.start, role.stop),
        reads: role.stop < Infinity ? 'may stop' : 'as they come',
        gives: role.stop - role.start === 1 ? 'one' : 'one for each',
        picks: true,
        emitsOnArrival: true,
        reportsStopRow: true,
        actsAtOnce: role.start >= role.stop,
      };
    case 'last':
      return { plan: lastPlan(role.n), reads: 'all', gives: role.n === 1 ? 'one' : 'one for each', picks: true };
    case 'at':
      return {
        plan: atPlan(role.n, role.fallback),
        reads: role.n < 0 ? 'all' : 'may stop',
        gives: 'one',
        reportsStopRow: true,
      };
    case 'pad': {
      const padding = { front: Stack.of([...role.before].reverse()), back: Stack.of(role.after) };
      return { plan: padPlan(() => padding), reads: 'as they come', gives: 'many', actsAtOnce: role.before.length > 0 };
    }
    case 'unique':
      return {
        plan: uniquePlan(role),
        reads: 'as they come',
        gives: 'one for each',
        picks: true,
        emitsOnArrival: true,
      };
    case 'group':
      return { plan: groupPlan(role), reads: 'all', gives: 'one for each', holdsAll: true };
    case 'perKey':
      return perKeyFacts(role);
  }
}

const STARTS_OVER = 'it cannot take a thing back';

/** Of an operator with no role, the worst has to be assumed. */
function unknown(rerunReason: string): Facts {
  return { rerunReason, reads: 'may stop', gives: 'many', mayChangeThings: true };
}

function aggregateFacts(definition: Definition<never, unknown>): Facts {
  const { plan, startsOver } = aggregatePlan(definition);
  return {
    plan,
    rerunReason: startsOver ? STARTS_OVER : undefined,
    reads: mayStop(definition) ? 'may stop' : 'all',
    gives: 'one',
    reportsStopRow: !startsOver,
    mayChangeThings: startsOver,
  };
}

/** It goes by kind, since making the accumulator of a `fold` to ask it would call the app's `initial`. */
function mayStop({ kind, members = [], inner }: Definition<never, unknown>): boolean {
  if (kind === 'combine' && inner) return mayStop(inner);
  if (kind === 'summary') return members.length > 0 && members.every(({ definition }) => mayStop(definition));
  return kind === 'any' || kind === 'all' || kind === 'first';
}

function perKeyFacts(role: Role & { kind: 'perKey' }): Facts {
  const parts = compile(role.operator as Operator);
  const reads = readsOf(parts) === 'all' ? 'all' : 'as they come';
  const rerunReason = parts.find((part) => part.rerunReason)?.rerunReason;
  const firstWaiting = parts.findIndex((part) => part.reads === 'all');
  const cut = firstWaiting < 0 ? parts.length : firstWaiting;
  if (!emitsWhenItEnds(parts, cut)) {
    return { ...unknown(rerunReason ?? 'the results of its keys are interleaved'), reads };
  }
  const planOf = (some: Part[]): Plan => chain(some.map((part) => part.plan ?? rerunPlan([part])));
  const plan = perKeyPlan(role, planOf(parts.slice(0, cut)), planOf(parts.slice(cut)));
  return { plan, rerunReason, reads, gives: 'many', mayChangeThings: parts.some((part) => part.mayChangeThings) };
}

/**
 * Whether a key's parts give all their results at one moment, which their stages can name: the end of the input, or the
 * row at which they stop. Only then can the results of the keys be put in order. `cut` is the first part that waits.
 */
function emitsWhenItEnds(parts: readonly Part[], cut: number): boolean {
  // Nobody knows when another's operator, such as RxJS's `take`, will emit or stop.
  if (parts.some(({ plan, reads }) => !plan && reads !== 'as they come')) return false;
  const givesOne = parts.filter(({ gives }) => gives !== 'one for each').at(-1)?.gives === 'one';
  // `first(3)` alone emits at three moments.
  if (cut === parts.length && !givesOne) return false;
  const isHeldBack = (index: number): boolean => readsOf(parts.slice(index)) === 'all';
  // `prepend(0), first()` has ended before the key's first row.
  if (parts.some(({ actsAtOnce }, index) => actsAtOnce && !isHeldBack(index))) return false;
  // `filter, any` stops at a row of the input, but `merge, any` at a member of one, which has another slot.
  const stopper = parts
    .slice(0, cut)
    .map(({ reads }) => reads)
    .lastIndexOf('may stop');
  return (
    stopper < 0 ||
    (!!parts[stopper].reportsStopRow && parts.slice(0, stopper).every(({ emitsOnArrival }) => emitsOnArrival))
  );
}

function partOf(fused: Fused<unknown, unknown>): Part {
  const { stage, traits } = fused;
  const facts = traits.role ? factsOf(traits.role, fused) : unknown('no stage keeps it current');
  return { operator: operate(stage, traits), traits, kernelStage: stage, ...facts };
}

/** The operators of this library that an observable ends in, the last first, and what they are applied to. */
function fusedIn(
  piped: Observable<unknown>,
  most = Infinity,
): { stages: Fused<unknown, unknown>[]; source: Observable<unknown> } {
  const stages: Fused<unknown, unknown>[] = [];
  for (; stages.length < most && isFused(piped); piped = piped.upstream) stages.push(piped);
  return { stages, source: piped };
}

/** Whether one of this library's operators in it has a trait, however deep inside. */
export function hasTrait(operator: Operator, name: keyof Traits): boolean {
  let piped: Observable<unknown> | undefined = applyOperator('KnifeSubject', operator, new Observable());
  // RxJS's own operators leave a trail too, in `source`.
  for (; piped; piped = isFused(piped) ? piped.upstream : piped.source) {
    const traits: Traits = isFused(piped) ? piped.traits : {};
    if (traits[name] || traits.inner?.some((inner) => hasTrait(inner as Operator, name))) return true;
  }
  return false;
}
