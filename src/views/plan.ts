import { concat } from 'rxjs';
import { chooseView, isPlainEach } from './choose-view.js';
import { Link, type Stretch } from './link.js';
import { CopiesView, copying } from './kinds/copies.js';
import { stagesView } from './kinds/each.js';
import { paddedView, type Padding } from './kinds/padding.js';
import { compose, needsAll, onlyPicks, OPERATORS_PER_STACK, partsOf, type Operator, type Part } from './parts.js';
import { arrayOf } from './things.js';
import { chained } from './view.js';

/** The links of one step or select. With `copy`, it works on copies of its input. */
export function linksOf(operators: readonly Operator[], copy: boolean): Link[] {
  const plain = stretchesOf(operators);
  const stretches = copy ? onCopies(plain) : plain;
  return stretches.map((stretch, index) => {
    const rest = stretches.slice(index);
    if (rest.length === 1 || !canJoin(rest)) return new Link(stretch);
    let link: Link | undefined;
    return new Link(stretch, () => ({ link: (link ??= new Link(joined(rest))), count: rest.length }));
  });
}

/** Cuts operators into the stretches that are worked out as one. */
function stretchesOf(operators: readonly Operator[]): Stretch[] {
  const parts = operators.flatMap(partsOf);
  const stretches: Stretch[] = [];
  for (let start = 0; start < parts.length;) {
    const stretch = stretchAt(parts.slice(start, start + OPERATORS_PER_STACK));
    stretches.push(stretch);
    start += stretch.parts.length;
  }
  return stretches;
}

export function paddingStretch(padding: Padding): Stretch {
  const operator: Operator = (source) => {
    const { front, back } = padding.margins();
    return concat(arrayOf(front), source, arrayOf(back));
  };
  return { operator, parts: [{ operator, traits: {} }], startView: paddedView(padding) };
}

/** The stretch that these parts begin with. */
function stretchAt([first, ...rest]: Part[]): Stretch {
  const stretch = (joins: (part: Part) => boolean): Omit<Stretch, 'startView'> => {
    const end = rest.findIndex((part) => !joins(part));
    const parts = [first, ...(end < 0 ? rest : rest.slice(0, end))];
    return { operator: compose(parts.map(({ operator }) => operator)), parts };
  };
  if (isPlainEach(first)) {
    const fused = stretch(isPlainEach);
    return { ...fused, startView: stagesView(fused.parts, false) };
  }
  const startView = chooseView(first);
  if (startView || first.traits.vast) return { ...stretch(() => false), startView };
  // What it gives may never end. So the parts that could stop it run with it, up to one that would read it all anyway.
  return { ...stretch((part) => !needsAll(part) && !part.traits.vast), startView };
}

/**
 * Each stretch gets copies, up to the first that makes things of its own. Those are not copied, since a copy would
 * lose their private fields. So if a later stretch might change them, it runs with their maker, which makes them anew.
 * What an aggregate gives may be one of its things, and after it the same begins again.
 */
function onCopies(stretches: readonly Stretch[]): Stretch[] {
  const maker = stretches.findIndex(({ parts }) => !parts.every(onlyPicks));
  if (maker < 0) return stretches.map(withCopies);
  const aggregate = stretches.findIndex(isAggregate);
  const end = aggregate < 0 ? stretches.length : aggregate + 1;
  const later = stretches.slice(maker + 1, end);
  const fromMaker = stretches.slice(maker, end);
  const guarded =
    later.some(mayChangeThings) && canJoin(fromMaker)
      ? [withCopies(joined(fromMaker))]
      : [withCopies(stretches[maker]), ...later];
  return [...stretches.slice(0, maker).map(withCopies), ...guarded, ...onCopies(stretches.slice(end))];
}

function withCopies({ operator, parts, startView }: Stretch): Stretch {
  return {
    operator: compose([copying, operator]),
    parts,
    startView: startView && chained((empty) => new CopiesView(empty), startView),
  };
}

function isAggregate({ parts }: Stretch): boolean {
  return parts[0].traits.role?.kind === 'aggregate';
}

function mayChangeThings({ parts, startView }: Stretch): boolean {
  return !startView || parts.some((part) => part.traits.role?.kind === 'each' && !onlyPicks(part));
}

function canJoin(stretches: readonly Stretch[]): boolean {
  const parts = stretches.flatMap((stretch) => stretch.parts);
  return parts.length <= OPERATORS_PER_STACK && !parts.some(({ traits }) => traits.vast);
}

/** Stretches as one, which has no view. */
function joined(stretches: readonly Stretch[]): Stretch {
  const operator = compose(stretches.map((stretch) => stretch.operator));
  return { operator, parts: stretches.flatMap(({ parts }) => parts), startView: undefined };
}
