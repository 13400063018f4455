import { Observable } from 'rxjs';
import { readsIndex } from '../algorithms/reads-index.js';
import { Stack } from '../algorithms/stack.js';
import type { Definition } from '../core/definition.js';
import { applyOperator } from '../core/inlet.js';
import { isFused, operate, type Fused } from '../core/kernel.js';
import type { Role, Traits } from '../core/traits.js';
import { KIT, type Kit } from './kit.js';
import { unknownFacts, type Facts, type Operator, type Part } from './part.js';
import { appendingPlan } from './stages/accumulate.js';
import { aggregatePlan } from './stages/aggregate.js';
import { eachPlan } from './stages/each.js';
import { expandPlan } from './stages/expand.js';
import { padPlan } from './stages/pad.js';
import { atPlan, lastPlan, slicePlan } from './stages/slice.js';
import { reversePlan, sortPlan } from './stages/sort.js';

/** The plan and the facts that an operator brings. `partsOf` is for an operator inside it. */
export type OperatorPlugin = (kit: Kit, partsOf: typeof compile) => Facts;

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
    ...unknownFacts(
      isForeign ? 'it is no operator of rxjs-knife' : 'it is a function of the source that makes operators',
    ),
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
    case 'plugin':
      return (role.plugin as OperatorPlugin)(KIT, compile);
  }
}

const STARTS_OVER = 'it cannot take a thing back';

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

function partOf(fused: Fused<unknown, unknown>): Part {
  const { stage, traits } = fused;
  const facts = traits.role ? factsOf(traits.role, fused) : unknownFacts('no stage keeps it current');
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
