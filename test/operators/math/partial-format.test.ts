import * as k from '../../../src/index.js';
import { run } from '../../support/run.js';

const plus = (a, b) => a + b;

/** Partials as format 1 stores them: `[aggregate, things, result, text]`. Every later version must read these texts. */
const SAMPLES = [
  [k.size(), [7, 8], 2, '{"format":1,"aggregate":"size()","state":{"count":2}}'],
  [k.sum({ start: 10 }), [1, 2], 13, '{"format":1,"aggregate":"sum(start=10)","state":{"total":3}}'],
  [k.sum(), [], 0, '{"format":1,"aggregate":"sum()","state":{"total":null}}'],
  [k.sum(), [2n], 2n, '{"format":1,"aggregate":"sum()","state":{"total":{"$":"bigint","value":"2"}}}'],
  [
    k.sum({ precision: true }),
    [1e100, 1, -1e100],
    1,
    '{"format":1,"aggregate":"sum(precision=true)","state":{"total":{"terms":[1,0],"hugeTerms":[],"notFinite":0}}}',
  ],
  [k.average(), [1, 2], 1.5, '{"format":1,"aggregate":"average()","state":{"count":2,"sum":3,"lost":0,"huge":0}}'],
  [k.median(), [3, 1], 2, '{"format":1,"aggregate":"median(p=0.5)","state":{"values":[3,1]}}'],
  [
    k.quantile(0.25, { skipMissing: true }),
    [0, 4, NaN],
    1,
    '{"format":1,"aggregate":"quantile(p=0.25, skipMissing=true)","state":{"values":[0,4]}}',
  ],
  [
    k.variance(),
    [1, 3],
    2,
    '{"format":1,"aggregate":"variance()","state":{"count":2,"origin":1,"mean":1,"squares":2,"finite":true}}',
  ],
  [
    k.stdev({ population: true }),
    [1, 3],
    1,
    '{"format":1,"aggregate":"stdev(population=true)","state":{"count":2,"origin":1,"mean":1,"squares":2,"finite":true}}',
  ],
  [
    k.min(),
    [new Date(5)],
    new Date(5),
    '{"format":1,"aggregate":"min()","state":{"best":{"thing":{"$":"date","value":5},"key":5}}}',
  ],
  [
    k.max((thing) => thing.$),
    [{ $: 1, b: undefined }],
    { $: 1, b: undefined },
    '{"format":1,"aggregate":"max()","state":{"best":{"thing":{"$":"object","value":{"$":1,"b":{"$":"undefined"}}},"key":1}}}',
  ],
  [
    k.max((time) => new Date(time)),
    [5],
    5,
    '{"format":1,"aggregate":"max()","state":{"best":{"thing":5,"key":5,"date":true}}}',
  ],
  [
    k.minmax(),
    ['b', 'a'],
    { min: 'a', max: 'b' },
    '{"format":1,"aggregate":"minmax()","state":{"min":{"best":{"thing":"a","key":"a"}},"max":{"best":{"thing":"b","key":"b"}}}}',
  ],
  [
    k.range(),
    [1, Infinity],
    Infinity,
    '{"format":1,"aggregate":"range()","state":{"least":1,"greatest":{"$":"number","value":"Infinity"}}}',
  ],
  [
    k.count({ byValue: true }),
    [[1], [1]],
    { least: [1], most: [1], overall: [[[1], 2]] },
    '{"format":1,"aggregate":"count(byValue=true)","state":{"counts":[[[1],2]]}}',
  ],
  [
    k.largest(2),
    [null, 7],
    [7, null],
    '{"format":1,"aggregate":"largest(n=2)","state":{"leaders":[{"thing":7,"key":7},{"thing":null,"key":{"$":"number","value":"NaN"}}]}}',
  ],
  [
    k.smallest(1, (word) => new Date(word.length), { ties: true }),
    ['b', 'cc', 'a'],
    ['b', 'a'],
    '{"format":1,"aggregate":"smallest(n=1, ties=true)","state":{"leaders":[{"thing":"b","key":1,"date":true},{"thing":"a","key":1,"date":true}]}}',
  ],
  [k.first(), [null, 2], null, '{"format":1,"aggregate":"first()","state":{"values":[null]}}'],
  [k.last(), [1, 2], 2, '{"format":1,"aggregate":"last()","state":{"values":[2]}}'],
  [k.collect(), [2, 'a'], [2, 'a'], '{"format":1,"aggregate":"collect()","state":{"values":[2,"a"]}}'],
  [k.where((n) => n > 1, k.sum()), [1, 2], 2, '{"format":1,"aggregate":"where(sum())","state":{"total":2}}'],
  [k.all(), [0], false, '{"format":1,"aggregate":"all()","state":{"answer":false}}'],
  [k.any(), [0], false, '{"format":1,"aggregate":"any()","state":{"answer":false}}'],
  [
    k.fold({ initial: () => '', add: plus, merge: plus }),
    ['a', 'b'],
    'ab',
    '{"format":1,"aggregate":"fold()","state":{"value":"ab"}}',
  ],
  [
    k.approxQuantile(0.5),
    [-1, 0, 100, 100, Infinity],
    expect.closeTo(100.3166, 4),
    '{"format":1,"aggregate":"approxQuantile(accuracy=0.01, p=0.5)","state":{"nans":0,"buckets":[[-68800,1],[0,1],[69226,2],[{"$":"number","value":"Infinity"},1]]}}',
  ],
  [
    k.approxDistinct(),
    ['a', 1, NaN, 1n, [true, null, new Date(0)]],
    5,
    '{"format":1,"aggregate":"approxDistinct(precision=14)","state":{"hashes":[281905025,1366193857,1415413251,1468749635,1618109443]}}',
  ],
  [
    k.approxDistinct({ precision: 4 }),
    [1, 2, 3],
    3,
    '{"format":1,"aggregate":"approxDistinct(precision=4)","state":{"registers":"6000000300003000"}}',
  ],
  [
    k.summary({ n: k.size(), 'the top': k.max() }),
    [],
    { n: 0, 'the top': undefined },
    '{"format":1,"aggregate":"summary(\\"the top\\"=max(), n=size())","state":{"n":{"count":0},"the top":{"best":null}}}',
  ],
];

describe.each(SAMPLES)('sample %#', (aggregate, things, result, text) => {
  test('is read', () => {
    expect(run([JSON.parse(text)], k.combine(aggregate))).toEqual([result]);
  });

  test('is written', () => {
    expect(JSON.stringify(run(things, k.partial(aggregate))[0])).toBe(text);
  });
});
