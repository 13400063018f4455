const { format } = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });

const COLUMNS = {
  Requests: 'requests',
  '4xx': 'clientErrors',
  '5xx': 'serverErrors',
  'p95 bytes': 'p95',
  Clients: 'clients',
};

/** The totals, then a row for each hour. */
export function printReport(hours, unmatchedLines) {
  const total = (figure) => hours.reduce((sum, { value }) => sum + value[figure], 0);
  printTable([
    ['Requests:', format(total('requests'))],
    ['Server errors:', format(total('serverErrors'))],
    ['Unmatched lines:', format(unmatchedLines)],
  ]);
  console.log();
  printTable([
    ['Hour (UTC)', ...Object.keys(COLUMNS)],
    ...hours.map(({ start, value }) => [
      new Date(start).toISOString().slice(0, 16).replace('T', ' '),
      ...Object.values(COLUMNS).map((figure) => format(value[figure])),
    ]),
  ]);
}

function printTable(rows) {
  const widths = rows[0].map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  const padded = (cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  console.log(rows.map((row) => row.map(padded).join('  ')).join('\n'));
}
