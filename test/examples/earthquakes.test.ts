import { execFileSync } from 'node:child_process';

test('the earthquake report has the figures per day that Python gets from the file', () => {
  const report = execFileSync(process.execPath, ['examples/earthquakes/report.js'], { encoding: 'utf8' });
  const days = report.match(/\d{4}-\d\d-\d\d .*/g).map((row) => row.replace(/ +/g, ' '));
  expect(days).toEqual([
    '2018-01-31 198 13 1.33 6.1 10',
    '2018-02-01 231 9 1.24 6.0 11',
    '2018-02-02 242 12 1.19 6.0 11',
    '2018-02-03 259 7 1.00 5.2 11',
    '2018-02-04 301 16 1.09 6.1 10',
    '2018-02-05 249 11 1.30 5.3 11',
    '2018-02-06 213 17 1.40 6.4 11',
    '2018-02-07 14 0 1.85 3.8 3',
  ]);
});
