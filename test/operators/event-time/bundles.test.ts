import { bundleOf } from '../../support/bundled.js';

/** For each part, a text that only its own code has. */
const MARKS = {
  perWindow: 'Panes = class',
  perSession: 'Sessions = class',
  reorder: 'ReorderLogic = class',
  scanByKey: 'ScanLogic = class',
  joinWithin: 'JoinLogic = class',
  checkpoint: 'function readCheckpoint',
};

const partsIn = (bundle) => Object.keys(MARKS).filter((name) => bundle.includes(MARKS[name]));

test.each(Object.keys(MARKS))('an app that imports %s bundles none of the others', (name) => {
  expect(partsIn(bundleOf(name))).toEqual([name]);
});

test('an app that imports none of them bundles no driver', () => {
  expect(bundleOf('reorder')).toContain('Driver = class');
  expect(bundleOf('binarySwitch, sum, moving, KnifeSubject')).not.toContain('Driver = class');
});
