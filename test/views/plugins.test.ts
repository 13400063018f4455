// What a plugin is for: an app bundles a stage only with its operator, and the rest of the views only with a subject.
import { bundleOf } from '../support/bundled.js';

/** For each operator that brings a plugin, a text that only the plugin has. */
const MARKS = {
  any: 'verdictPlugin',
  collect: 'collectPlugin',
  count: 'countPlugin',
  group: 'groupPlugin',
  inRange: 'RangeIndex',
  largest: 'leadersPlugin',
  max: 'bestPlugin',
  median: 'quantilePlugin',
  minmax: 'minMaxPlugin',
  oneOf: 'KeysIndex',
  perKey: 'PairTable',
  permutate: 'MOST_DRAWN',
  range: 'rangePlugin',
  summary: 'summaryPlugin',
  unique: 'uniquePlugin',
  where: 'wherePlugin',
};
const ENGINE = ['Arena = class', 'Ranking = class', 'ValueColumn = class', 'EachStage = class', 'ResultStage = class'];

const foundIn = (bundle, marks) => marks.filter((mark) => bundle.includes(mark));

test('a subject alone bundles the engine, and no plugin', () => {
  expect(foundIn(bundleOf('KnifeSubject'), [...ENGINE, ...Object.values(MARKS)])).toEqual(ENGINE);
});

test('the operators bundle their plugins, and nothing of the engine', () => {
  const plugins = Object.values(MARKS);
  expect(foundIn(bundleOf(Object.keys(MARKS).join()), [...ENGINE, ...plugins])).toEqual(plugins);
});
