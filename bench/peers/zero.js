// The view engine of Rocicorp's Zero, run in memory. The package brings a server with native modules, so it is no
// dependency: its engine is unpacked into a cache on first use. Version 0.22 is the fastest that has been measured.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { byKey, TOP_PRICE } from '../orders.js';

const PACKAGE = '@rocicorp/zero@0.22.2025071101';
const ITS_IMPORTS = ['compare-utf8', '@badrap/valita@0.3.11'];
const CACHE = new URL('../../node_modules/.cache/zero/', import.meta.url);
const ENGINE = new URL('package/out/zql/src/ivm/', CACHE);

function unpack() {
  const cwd = fileURLToPath(CACHE);
  const run = (command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8' }).trim();
  mkdirSync(cwd, { recursive: true });
  writeFileSync(new URL('package.json', CACHE), '{ "private": true }\n');
  run('npm', 'install', '--ignore-scripts', ...ITS_IMPORTS);
  run('tar', 'xzf', run('npm', 'pack', '--silent', PACKAGE));
}

/** Zero's classes, by name. */
export async function loadZero() {
  if (!existsSync(ENGINE)) unpack();
  const names = ['array-view', 'join', 'memory-source', 'memory-storage', 'take'];
  return Object.assign({}, ...(await Promise.all(names.map((name) => import(new URL(`${name}.js`, ENGINE))))));
}

const BY_ID = [['id', 'asc']];

/** A table of numbers whose ids are their positions. Zero has to be told which row an update replaces. */
function tableOf({ MemorySource }, initial) {
  const columns = Object.fromEntries(Object.keys(initial[0]).map((column) => [column, { type: 'number' }]));
  const source = new MemorySource('table', columns, ['id']);
  const rows = [...initial];
  for (const row of rows) source.push({ type: 'add', row });
  const update = (row) => {
    source.push({ type: 'edit', oldRow: rows[row.id], row });
    rows[row.id] = row;
  };
  return { source, update };
}

/** Zero has no aggregates. Totals that are kept by hand from its changes are the best that it can do. */
function totalsOf(input, keyOf) {
  const totals = new Map();
  const add = (key, amount) => totals.set(key, (totals.get(key) ?? 0) + amount);
  const push = ({ type, node, oldNode, child }) => {
    if (type === 'child') {
      add(child.change.oldNode.row.region, -node.row.price);
      add(child.change.node.row.region, node.row.price);
      return;
    }
    if (type === 'edit') add(keyOf(oldNode), -oldNode.row.price);
    add(keyOf(node), type === 'remove' ? -node.row.price : node.row.price);
  };
  input.setOutput({ push });
  for (const node of input.fetch({})) add(keyOf(node), node.row.price);
  return totals;
}

export function filteredSum({ zero, rows }) {
  const { source, update } = tableOf(zero, rows);
  const [left, right] = [
    { type: 'column', name: 'price' },
    { type: 'literal', value: TOP_PRICE / 2 },
  ];
  const totals = totalsOf(source.connect(BY_ID, { type: 'simple', left, op: '>=', right }), () => 0);
  return { apply: update, answer: () => totals.get(0) };
}

export function sumPerShop({ zero, rows }) {
  const { source, update } = tableOf(zero, rows);
  const totals = totalsOf(source.connect(BY_ID), ({ row }) => row.shop);
  return { apply: update, answer: () => byKey(totals) };
}

export function topTen({ zero, rows }) {
  const { source, update } = tableOf(zero, rows);
  const ten = new zero.Take(source.connect([['price', 'desc'], ...BY_ID]), new zero.MemoryStorage(), 10);
  const view = new zero.ArrayView(ten, { singular: false, relationships: {} }, true, () => {});
  const apply = (row) => {
    update(row);
    view.flush();
  };
  return { apply, answer: () => view.data.map(({ price }) => price) };
}

/** `changed` is the table that the events update. */
export function sumPerRegion({ zero, rows, customers, changed }) {
  const tables = { orders: tableOf(zero, rows), customers: tableOf(zero, customers) };
  const join = new zero.Join({
    parent: tables.orders.source.connect(BY_ID, undefined, new Set(['customer'])),
    parentKey: ['customer'],
    child: tables.customers.source.connect(BY_ID),
    childKey: ['id'],
    relationshipName: 'buyer',
    storage: new zero.MemoryStorage(),
    hidden: false,
    system: 'client',
  });
  const totals = totalsOf(join, ({ relationships }) => {
    const [buyer] = relationships.buyer();
    return buyer.row.region;
  });
  return { apply: tables[changed].update, answer: () => byKey(totals) };
}
