// Prints docs/reference.md from the doc comments. It fails on an export that they do not cover.
import { readExports } from './exports.js';

const SECTIONS = {
  switch: 'Switch blocks',
  math: 'Aggregates',
  live: 'Streams that never end',
  map: 'Map family',
  filter: 'Filter family',
  compare: 'Compare family',
  order: 'Order family',
  reduce: 'Reduce family',
  repeat: 'Repeat family',
  slice: 'Slice family',
  output: 'Output family',
  text: 'Text',
  knife: 'Subjects',
  views: 'Views',
  redis: 'Across processes',
  angular: 'Angular',
};

const entries = readExports();
const values = entries.filter((entry) => entry.isValue);
const code = (text) => `\`${text}\``;
const row = (...cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (titles, rows) =>
  rows.length > 0 && [titles, titles.map(() => '---'), ...rows].map((cells) => row(...cells)).join('\n');
const namedTable = (title, rows) =>
  table(
    [title, 'Meaning'],
    rows.map(([name, prose]) => [code(name), prose]),
  );

function demand(found, name, what) {
  if (!found) throw new Error(`The export ${name} has no ${what}.`);
  return found;
}

function describeValue({ name, aliases, isOperator, prose, tags, calls, options, members }) {
  for (const [option, meaning] of options) demand(meaning, name, `doc comment on its option ${option}`);
  return [
    `### ${code(name)}`,
    calls.map(code).join(' or ') + aliases.map((alias) => `, also exported as ${code(alias)}`).join(''),
    demand(prose, name, 'doc comment'),
    isOperator &&
      `- **Emits:** ${demand(tags.emits, name, '@emits')}\n- **Holds:** ${demand(tags.holds, name, '@holds')}`,
    namedTable('Option', options),
    namedTable('Member', members),
    `\`\`\`ts\n${demand(tags.example, name, '@example')}\n\`\`\``,
  ];
}

function describeTypes(types) {
  const isOptions = ({ name }) => name.endsWith('Options');
  const others = types.filter((type) => !isOptions(type));
  const optionTypes = types.filter(isOptions).map(({ name }) => code(name));
  return [
    '## Types',
    namedTable(
      'Type',
      others.map(({ name, prose }) => [name, demand(prose, name, 'doc comment')]),
    ),
    `The options objects have types too: ${optionTypes.join(', ')}.`,
    ...others.flatMap(({ name, members }) =>
      members.length > 0 ? [`### ${code(name)}`, namedTable('Member', members)] : [],
    ),
  ];
}

for (const { name, folder } of values) demand(SECTIONS[folder], name, 'section in the reference');
const sections = Object.entries(SECTIONS).map(([key, title]) => [title, values.filter(({ folder }) => folder === key)]);
const links = (listed) => listed.map(({ name }) => `[${code(name)}](#${name.toLowerCase()})`).join(' ');

const paragraphs = [
  '<!-- Generated from the doc comments by `npm run docs`. -->',
  '# Reference',
  'A _thing_ is a value of the stream. In the examples, `// →` gives what an observable emits, or else the value of ' +
    'the expression. Names come from `rxjs-knife` where it has them, otherwise from `rxjs`. ' +
    '[These rules](operators.md) hold for every operator.',
  table(
    ['Section', 'Names'],
    sections.map(([title, listed]) => [title, links(listed)]),
  ),
  ...sections.flatMap(([title, listed]) => [`## ${title}`, ...listed.flatMap(describeValue)]),
  ...describeTypes(entries.filter((entry) => !entry.isValue)),
];
console.log(paragraphs.filter(Boolean).join('\n\n'));
