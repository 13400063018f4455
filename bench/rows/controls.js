// What a person's moves cost: a slider, undo, a sort column, a brush and a chip.
import crossfilter from 'crossfilter2';
import * as k from 'rxjs-knife';
import { dice, idOf, latestOf, orderOf, ordersOf, perEvent, priceOf, TOP_PRICE } from '../orders.js';
import { MILLION } from '../support.js';

const PAGE = 50;
const BINS = 20;
/** The range of each column's values, from 0. */
const SPANS = { price: TOP_PRICE, quantity: 100, delay: 100, shop: 20 };

const column = (name) => (order) => order[name];
const histogramOf = (name) =>
  k.histogram(
    Array.from({ length: BINS + 1 }, (_, edge) => (edge * SPANS[name]) / BINS),
    column(name),
  );
const binsOf = (dimension, name) => dimension.group((value) => Math.floor((value * BINS) / SPANS[name]));
const countsOf = (group) => group.all().map(({ value }) => value);

/** The bounds of a drag whose lower end goes to and fro, by 1% of the rows at a time. */
function drag(name, count) {
  const percent = SPANS[name] / 100;
  return Array.from({ length: count }, (_, n) => ({ min: Math.abs(40 - (n % 80)) * percent, below: 90 * percent }));
}

// A dashboard shows a count and a total, a histogram, and the first page of a sorted table.

function ourDashboard(rows, name, make = k.inRange(column(name))) {
  const table = new k.KnifeSubject({ rewind: 'steps', key: idOf, initial: rows });
  const slider = table.control('slider', make);
  const order = table.control('order', (by) => k.sort(column(by), { reverse: true }), { initial: 'rank' });
  const figures = latestOf(table.select(k.summary({ count: k.size(), total: k.sum(priceOf) })));
  const bins = latestOf(table.select(histogramOf('quantity')));
  const page = latestOf(table.selectAll(k.first(PAGE)));
  const answer = () => [figures().count, figures().total, bins(), page().map(idOf)];
  return { slide: slider.set, undo: () => table.undo(), sortBy: order.set, answer };
}

function crossfilterDashboard(rows, name) {
  const facts = crossfilter(rows);
  const slider = facts.dimension(column(name));
  const [count, total] = [facts.groupAll().reduceCount(), facts.groupAll().reduceSum(priceOf)];
  const bins = binsOf(facts.dimension(column('quantity')), 'quantity');
  const past = [];
  let order = facts.dimension(column('rank'));
  let shown;
  const show = () => (shown = [count.value(), total.value(), countsOf(bins), order.top(PAGE)]);
  const showRange = ({ min, below }) => {
    slider.filterRange([min, below]);
    show();
  };
  return {
    slide(bounds) {
      past.push(bounds);
      showRange(bounds);
    },
    undo() {
      past.pop();
      showRange(past.at(-1));
    },
    sortBy(by) {
      order.dispose();
      order = facts.dimension(column(by));
      show();
    },
    answer: () => [...shown.slice(0, 3), shown[3].map(idOf)],
  };
}

/** One pass over all rows for each move, with no sort. */
function arrayDashboard(rows, name) {
  let shown;
  const slide = ({ min, below }) => {
    const passed = rows.filter((order) => order[name] >= min && order[name] < below);
    const bins = new Array(BINS).fill(0);
    const page = [];
    let total = 0;
    for (const order of passed) {
      total += order.price;
      bins[Math.floor((order.quantity * BINS) / SPANS.quantity)]++;
      if (page.length === PAGE && order.rank < page[PAGE - 1].rank) continue;
      page.splice(page.findLastIndex(({ rank }) => rank > order.rank) + 1, 0, order);
      page.length = Math.min(page.length, PAGE);
    }
    shown = [passed.length, total, bins, page.map(idOf)];
  };
  return { slide, answer: () => shown };
}

const plainFilter = ({ min, below }) => k.filter((order) => order.price >= min && order.price < below);

/** `act(dashboard, event)` is one move. Each side has moved its slider twice before, so that its index is built. */
function dashboardRow({ name, slider = 'price', make, events, act, peer, target }) {
  const side = (open) =>
    perEvent(events.length, ({ rows }) => {
      const dashboard = open(rows, slider, make);
      for (const bounds of drag(slider, 2).reverse()) dashboard.slide(bounds);
      return { apply: (event) => act(dashboard, event), answer: dashboard.answer };
    });
  const open = { crossfilter2: crossfilterDashboard, 'plain arrays': arrayDashboard }[peer];
  return {
    name,
    input: () => ({ rows: ordersOf(), events }),
    ours: side(ourDashboard),
    peers: [[peer, side(open), target]],
  };
}

// Facets are three histograms that each ignore their own filter, and a page.

const FACETS = ['price', 'quantity', 'shop'];

function ourFacets(rows) {
  const table = new k.KnifeSubject({ rewind: 'steps', key: idOf, initial: rows });
  const controls = {};
  for (const name of FACETS)
    controls[name] = table.control(name, (name === 'shop' ? k.oneOf : k.inRange)(column(name)));
  const bins = FACETS.map((name) => latestOf(table.without(controls[name]).select(histogramOf(name))));
  const page = latestOf(table.selectAll(k.sort(column('rank'), { reverse: true }), k.first(PAGE)));
  return {
    set: (name, value) => controls[name].set(value),
    answer: () => [bins.map((read) => read()), page().map(idOf)],
  };
}

function crossfilterFacets(rows) {
  const facts = crossfilter(rows);
  const dimensions = Object.fromEntries([...FACETS, 'rank'].map((name) => [name, facts.dimension(column(name))]));
  const groups = FACETS.map((name) => binsOf(dimensions[name], name));
  let shown;
  const set = (name, value) => {
    if (name === 'shop') dimensions.shop.filterFunction((shop) => value.includes(shop));
    else dimensions[name].filterRange([value.min, value.below]);
    shown = [groups.map(countsOf), dimensions.rank.top(PAGE)];
  };
  return { set, answer: () => [shown[0], shown[1].map(idOf)] };
}

function facetRow(name, control, events, target) {
  const side = (open) =>
    perEvent(events.length, ({ rows }) => {
      const { set, answer } = open(rows);
      set('quantity', { min: 10, below: 90 });
      for (const bounds of drag('price', 2).reverse()) set('price', bounds);
      return { apply: (value) => set(control, value), answer };
    });
  const peers = [['crossfilter2', side(crossfilterFacets), target]];
  return {
    name: `${name} under three facets and a page`,
    input: () => ({ rows: ordersOf(), events }),
    ours: side(ourFacets),
    peers,
  };
}

const MOVES = 400;
const slide = (dashboard, bounds) => dashboard.slide(bounds);
const inTurn = (count, ...events) => Array.from({ length: count }, (_, n) => events[n % events.length]);
const sliding = { events: drag('price', MOVES), act: slide, peer: 'crossfilter2', target: 1 };

export default [
  dashboardRow({ ...sliding, name: 'inRange moves by 1% of the rows, under three views' }),
  dashboardRow({
    ...sliding,
    name: 'the same, on a key with only 100 values',
    slider: 'delay',
    events: drag('delay', MOVES),
  }),
  dashboardRow({
    ...sliding,
    name: 'that move and its undo, in turn',
    events: inTurn(MOVES, drag('price', 2)[1], undefined),
    act: (dashboard, bounds) => (bounds ? dashboard.slide(bounds) : dashboard.undo()),
    target: 0.55,
  }),
  dashboardRow({
    name: 'that move with a plain filter',
    make: plainFilter,
    events: drag('price', 80),
    act: slide,
    peer: 'plain arrays',
    target: 3,
  }),
  dashboardRow({
    ...sliding,
    name: 'a new sort column',
    events: inTurn(6, 'otherRank', 'rank'),
    act: (dashboard, by) => dashboard.sortBy(by),
    target: 2,
  }),
  facetRow('a brush', 'price', drag('price', MOVES), 0.4),
  facetRow('a chip', 'shop', inTurn(100, [0, 1, 2, 3, 4, 5, 6, 7], [0, 1, 2, 3, 4, 5, 6]), 1),
];

export const MEMORY = {
  '1M ever-new keys through bufferSize 1,000, under inRange, oneOf and selects that come and go': () => {
    const table = new k.KnifeSubject({ rewind: 'steps', key: idOf, bufferSize: 1000 });
    const range = table.control('range', k.inRange(idOf));
    const keys = table.control('keys', k.oneOf(idOf));
    const roll = dice(5);
    let selects = [];
    for (let id = 0; id < MILLION; id++) {
      table.next(orderOf(id, roll));
      if (id % 500 > 0) continue;
      range.set({ min: id - 700 });
      keys.set([id - 1, id + 1]);
      for (const select of selects) select.unsubscribe();
      const perId = table.without(keys).select(k.perKey(idOf, k.size()));
      selects = [perId, table.select(k.sum(priceOf))].map((select$) => select$.subscribe());
    }
    return table;
  },
  '5,000 undoable slider steps on 20,000 sorted rows, with a page read after each': () => {
    const table = new k.KnifeSubject({ rewind: 'steps', snapshots: Infinity, initial: ordersOf(20_000) });
    const slider = table.control('slider', k.inRange(priceOf));
    table.control('order', () => k.sort(column('rank'))).set(true);
    for (const bounds of drag('price', 5000)) {
      slider.set(bounds);
      table.current.slice(0, PAGE);
    }
    return table;
  },
};
