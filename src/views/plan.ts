import { concat } from 'rxjs';
import type { Stage } from '../core/kernel.js';
import { chooseView, isPlainEach } from './choose-view.js';
import type { Stretch } from './link.js';
import { CopiesView, copying } from './kinds/copies.js';
import { stagesView } from './kinds/each.js';
import { paddedView, type Padding } from './kinds/padding.js';
import { compose, needsAll, OPERATORS_PER_STACK, partsOf, type Operator, type Part } from './parts.js';
import { arrayOf } from './things.js';
import { chained } from './view.js';

/** Cuts operators into the stretches that are worked out as one. With `copy`, each stretch works on copies. */
export function stretchesOf(operators: readonly Operator[], copy: boolean): Stretch[] {
  const parts = operators.flatMap(partsOf);
  const stretches: Stretch[] = [];
  for (let start = 0; start < parts.length;) {
    const stretch = stretchAt(parts.slice(start, start + OPERATORS_PER_STACK));
    stretches.push(copy ? onCopies(stretch) : stretch);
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
    const stages = fused.parts.map(({ stage }) => stage as Stage<unknown, unknown>);
    return { ...fused, startView: stagesView(stages, false) };
  }
  const startView = chooseView(first);
  if (startView || first.traits.vast) return { ...stretch(() => false), startView };
  // What it gives may never end. So the parts that could stop it run with it, up to one that would read it all anyway.
  return { ...stretch((part) => !needsAll(part) && !part.traits.vast), startView };
}

function onCopies({ operator, parts, startView }: Stretch): Stretch {
  return {
    operator: compose([copying, operator]),
    parts,
    startView: startView && chained((empty) => new CopiesView(empty), startView),
  };
}
