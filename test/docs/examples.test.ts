import { CLAIM, EXAMPLES, hasImports, needsAngular, needsBrowser, needsRedis } from './examples.js';
import { compile, execute } from './runner.js';

// `PAGE=docs/undo.md` compiles and runs only the examples of the files whose paths match.
const CHOSEN = EXAMPLES.filter(({ place }) => place.match(process.env.PAGE ?? ''));

describe('examples', () => {
  const MISSING_CASE = `new Subject<{ type: 'click' } | { type: 'scroll' }>().pipe(switchCase('type', { click: 1 }));\n`;
  let complaints;
  beforeAll(() => {
    complaints = compile([...CHOSEN.map(({ code }) => code), MISSING_CASE]);
  });

  test.each(CHOSEN.map(({ place, code }, index) => [place, code, index]))('%s', async (_, code, index) => {
    expect(complaints[index]()).toEqual([]);
    // test/redis runs the examples that need a server, and test/angular those that need Angular or a browser.
    if (!needsAngular(code) && !needsRedis(code) && !needsBrowser(code)) await execute(code);
  });

  test('the compile error for a missing case names it', () => {
    expect(complaints.at(-1)().join()).toContain(`Property 'scroll' is missing`);
  });

  test.each([
    'of(1, 2).pipe(sum()); // → 4',
    'of(1, 2).pipe(sum()); // throws TypeError',
    'const total = of(1, 2).pipe(sum()); // → 3',
    'NEVER.subscribe(() => {\n1; // → 1\n});',
    'of(1, 2).subscribe(console.log); // prints 1',
    'console.log({ a: 1, b: undefined }); // prints { a: 1 }',
    'console.log(1);',
    'console.log(1);\nconsole.log(2); // prints 1, 2',
    'console.log(1); // prints nothing',
    'console.log(1); // later prints 1',
    'timer(1).subscribe(console.log); // prints 0',
    'timer(1).subscribe(console.log); // later prints 1',
    'console.log(1); // prints 1\n// prints 1',
  ])('a wrong, unstated or unreached result fails: %j', (code) =>
    expect(execute(`${code}\n`)).rejects.toThrow('expect('),
  );

  test('a claim may follow any statement, go on in the next line, and wait', () =>
    execute(`const numbers = new Subject();
      const subscription = numbers.subscribe(console.log); // prints nothing
      for (const n of [1, 2]) numbers.next([n]);
      // prints [1],
      //   [2]
      timer(5).subscribe(numbers); // later prints 0
    `));
});

test('each example on a page has its imports, and prints its results', () => {
  const onPages = EXAMPLES.filter(({ place }) => place.includes('.md:'));
  const short = onPages.filter(({ code }) => !hasImports(code) || code.includes('// →'));
  expect(short.map(({ place }) => place)).toEqual([]);
});

test('an example for Angular states a result only on the page that test/angular runs', () => {
  const elsewhere = EXAMPLES.filter(({ place }) => !place.startsWith('docs/angular.md'));
  const unchecked = elsewhere.filter(({ code }) => needsAngular(code) && code.match(CLAIM));
  expect(unchecked.map(({ place }) => place)).toEqual([]);
});
