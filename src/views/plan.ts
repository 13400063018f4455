import type { KernelStage } from '../core/kernel.js';
import { isPlainEach, readsOf, type Part } from './part.js';
import { isVast } from './rerun/vast.js';
import { chain, type Plan } from './stage.js';
import { copying, copyPlan } from './stages/copy.js';
import { eachPlan } from './stages/each.js';
import { rerunPlan } from './stages/rerun.js';

/** Parts that share one stage. With no plan, they are run afresh together. */
interface Segment {
  readonly parts: readonly Part[];
  readonly plan?: Plan;
}

export const COPYING: Part = {
  operator: copying,
  traits: { perThing: true },
  reads: 'as they come',
  gives: 'one for each',
};

/** The plan of a step or a select. The first `afresh` parts are run afresh together, whatever plans they have. */
export function planOf(parts: readonly Part[], copy: boolean, afresh = 0): Plan {
  const segments: Segment[] = [];
  for (let start = 0; start < parts.length; start += segments[segments.length - 1].parts.length) {
    segments.push(segmentAt(parts.slice(start), start === 0 ? afresh : 0));
  }
  return chain((copy ? onCopies(segments) : segments).map((segment) => segment.plan ?? rerunPlan(segment.parts)));
}

/** How many of these parts it takes to stop early as a pipe does, or 0 if that would save no callback. */
export function partsUpToStop(parts: readonly Part[]): number {
  if (readsOf(parts) !== 'may stop') return 0;
  const stopper = parts.findIndex(({ reads }) => reads === 'may stop');
  return stopper > 0 || parts[0].traits.role?.kind === 'aggregate' ? stopper + 1 : 0;
}

/** The segment that these parts begin with. */
function segmentAt(parts: readonly Part[], afresh: number): Segment {
  const [first] = parts;
  const upTo = (from: number, joins: (part: Part) => boolean): Part[] => {
    const end = parts.findIndex((part, index) => index >= from && !joins(part));
    return parts.slice(0, end < 0 ? parts.length : end);
  };
  if (afresh === 0 && isPlainEach(first)) {
    const fused = upTo(1, isPlainEach);
    const stages = fused.map(({ kernelStage }) => kernelStage as KernelStage<unknown, unknown>);
    return {
      parts: fused,
      plan: eachPlan(
        stages,
        fused.every(({ picks }) => picks),
      ),
    };
  }
  const count = Math.max(afresh, 1);
  const last = parts[count - 1];
  // What it gives may never end. So the parts that could stop it run with it, up to one that would read it all anyway.
  const mayBeEndless = !last.plan && last.gives === 'many' && !isVast(last);
  const joined = upTo(count, (part) => mayBeEndless && part.reads !== 'all' && !isVast(part));
  return { parts: joined, plan: afresh === 0 ? first.plan : undefined };
}

/**
 * Under `copy`, no callback may change a thing that an earlier stage keeps.
 *
 * - In `filter, sort, map`, each gets copies, up to the first that makes things of its own: the maker.
 * - In `map, sort, first`, the maker's things are not copied, since a copy would lose their private fields.
 * - In `map, sort, reduce`, a later callback may change them. So all three run afresh, and the things are made anew.
 * - In `max, map`, an aggregate may give one of its own things. So after it, these rules begin again.
 */
function onCopies(segments: readonly Segment[]): Segment[] {
  const maker = segments.findIndex(({ parts }) => !parts.every(({ picks }) => picks));
  if (maker < 0) return segments.map(withCopies);
  const aggregate = segments.findIndex(({ parts }) => parts[0].traits.role?.kind === 'aggregate');
  const end = aggregate < 0 ? segments.length : aggregate + 1;
  const later = segments.slice(maker + 1, end);
  const mayChange = later.some(({ parts }) => parts.some(({ mayChangeThings }) => mayChangeThings));
  const guarded = mayChange
    ? [withCopies({ parts: segments.slice(maker, end).flatMap(({ parts }) => parts) })]
    : [withCopies(segments[maker]), ...later];
  return [...segments.slice(0, maker).map(withCopies), ...guarded, ...onCopies(segments.slice(end))];
}

function withCopies({ parts, plan }: Segment): Segment {
  // A stage that starts over would be given the copies that it has changed.
  const needsNewCopies = parts.some(({ rerunReason, mayChangeThings }) => rerunReason && mayChangeThings);
  return plan && !needsNewCopies ? { parts, plan: chain([copyPlan, plan]) } : { parts: [COPYING, ...parts] };
}
