import { runInThisContext } from 'node:vm';
import { traverse } from '../../../src/index.js';
import { run } from '../../support/run.js';

// From text, since the compiler would drop comments and turn a static field into an assignment.
const evaluate = (source) => runInThisContext(`(${source})`);
const scopes = (thing) => run([thing], traverse())[0];

test.each([
  [`class Pet { static name = 'rex' }`, 'Pet'],
  [`class Pet { static name = 7 }`, 'Pet'],
  [`class Pet { static name }`, 'Pet'],
  [`class Pet { static name() {} }`, 'Pet'],
  [`class Pet { static get name() { throw new Error('read') } }`, 'Pet'],
  [`Object.freeze(class Pet { static name = 'rex' })`, 'Pet'],
  [`class Dog extends class Pet { static name = 'rex' } {}`, 'Dog'],
  [`class $Ñandú_2 extends Object{static name='rex'}`, '$Ñandú_2'],
  [`class /* a */ // b\n Pet { static name = 'rex' }`, 'Pet'],
  [`class { static name = 'rex' }`, ''],
  [`class extends Object { static name = 'rex' }`, ''],
  [`{ Pet: class {} }.Pet`, 'Pet'],
  // As a minifier that keeps names leaves it.
  [`Object.defineProperty(class a {}, 'name', { value: 'Pet' })`, 'Pet'],
])('the classname of %j and of its instances is %j', (source, classname) => {
  const type = evaluate(source);
  expect([scopes(type)[0].classname, scopes(new type())[0].classname]).toEqual([classname, classname]);
});

test('a static name stays a member, at every depth', () => {
  const type = evaluate(`class Owner { static name = 'moe'; static pet = class Pet { static name = 'rex' } }`);
  expect(scopes(type)).toEqual([
    { classname: 'Owner', name: 'moe' },
    { classname: 'pet', name: 'rex' },
  ]);
});

test('an object with no class is an Object', () => {
  const things = [Object.create(null), Object.create({ constructor: { name: 'rex' } })];
  expect(things.map(scopes)).toEqual([[{ classname: 'Object' }], [{ classname: 'Object' }]]);
});
