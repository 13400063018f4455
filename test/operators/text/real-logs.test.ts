// Made-up lines in the formats of the 16 systems in Loghub (https://github.com/logpai/loghub).
import * as k from '../../../src/index.js';
import { run } from '../../support/run.js';

const SYSLOG = ['{at:ts} {host:S} {app:S}[{pid:d}]: {text:?}', '{at:ts} {host:S} {app}: {text:?}'];

/** For each system: its templates, then lines with their time and some of their fields. */
const SYSTEMS = {
  Android: [
    '{at:%m-%d %H:%M:%S.%f} {pid:5d} {tid:5d} {level:l} {tag}: {text:?}',
    [
      '04-09 08:01:02.030   812 14007 D Radio: state: idle',
      '2020-04-09T08:01:02.030Z',
      { pid: 812, tid: 14007, tag: 'Radio' },
    ],
  ],
  Apache: [
    '[{at:tc}] [{level}] {text}',
    ['[Tue Mar 07 06:10:09 2006] [error] [client 192.0.2.4] no index', '2006-03-07T06:10:09Z', { level: 'error' }],
  ],
  BGL: [
    '{alert} {:d} {} {node} {at:%Y-%m-%d-%H.%M.%S.%f} {} {kind} {part} {level:w}{text:?}',
    [
      '- 1120000000 2005.06.28 R11-M0-N3-C:J04-U01 2005-06-28-16.06.40.118204 R11-M0-N3-C:J04-U01 RAS KERNEL FATAL',
      '2005-06-28T16:06:40.118Z',
      { alert: '-', level: 'FATAL', text: '' },
    ],
  ],
  Hadoop: [
    '{at:ti} {level} [{thread}] {logger}: {text}',
    [
      '2016-02-11 09:30:05,071 WARN [IPC handler 3 on 8020] org.example.Lease: renewing [a]: late',
      '2016-02-11T09:30:05.071Z',
      { thread: 'IPC handler 3 on 8020', text: 'renewing [a]: late' },
    ],
  ],
  HDFS: [
    '{at:%y%m%d %H%M%S} {pid:d} {level} {logger}: {text}',
    [
      '090102 030405 77 INFO dfs.Store$Writer: closed blk_-42',
      '2009-01-02T03:04:05Z',
      { pid: 77, logger: 'dfs.Store$Writer' },
    ],
  ],
  HealthApp: [
    '{at:%Y%m%d-%H:%M:%S:%f}|{part}|{pid:d}|{text:?}',
    [
      '20180214-21:07:45:310|Step_Counter|4100|total=12|goal=9',
      '2018-02-14T21:07:45.310Z',
      { text: 'total=12|goal=9' },
    ],
    ['201823-1:7:5:310|Step_Counter|4100|', '2018-02-03T01:07:05.310Z', { text: '' }],
  ],
  HPC: [
    '{id:d} {node} {part} {state} {at:%s} {flag:d} {text}',
    ['51007 node-12 unix.hw state_change.unavailable 1100000000 -1 fan stopped', '2004-11-09T11:33:20Z', { flag: -1 }],
  ],
  Linux: [
    SYSLOG,
    [
      'Aug  3 02:04:59 attic su(pam_unix)[311]: session opened',
      '2020-08-03T02:04:59Z',
      { app: 'su(pam_unix)', pid: 311 },
    ],
    [
      'Aug 13 02:05:00 attic kernel: task init[1]: ready',
      '2020-08-13T02:05:00Z',
      { app: 'kernel', text: 'task init[1]: ready' },
    ],
  ],
  Mac: [
    ['{at:ts} {host} {app}[{pid:d}] ({service}): {text}', '{at:ts} {host} {app}[{pid:d}]: {text}'],
    ['May  6 11:00:41 desk-7 Photo Helper[902]: woke', '2020-05-06T11:00:41Z', { app: 'Photo Helper', pid: 902 }],
    [
      'May  6 11:00:42 desk-7 launchd[1] (org.example.sync[88]): exited',
      '2020-05-06T11:00:42Z',
      { pid: 1, service: 'org.example.sync[88]' },
    ],
  ],
  OpenSSH: [
    SYSLOG,
    [
      'Nov 21 23:15:08 gate sshd[5120]: Invalid user guest from 192.0.2.9',
      '2020-11-21T23:15:08Z',
      { app: 'sshd', pid: 5120 },
    ],
  ],
  OpenStack: [
    '{file} {at:ti} {pid:d} {level} {logger} [{context}] {text}',
    [
      'nova-api.log.2.2018-01-09_10:00:00 2018-01-08 04:12:33.509 2210 INFO nova.wsgi [req-1f - - -] status: 200',
      '2018-01-08T04:12:33.509Z',
      { pid: 2210, context: 'req-1f - - -' },
    ],
  ],
  Proxifier: [
    '[{at:%m.%d %H:%M:%S}] {program} - {text}',
    [
      '[09.14 13:02:51] mail.exe *64 - example.org:443 close, 310 bytes sent',
      '2020-09-14T13:02:51Z',
      { program: 'mail.exe *64' },
    ],
  ],
  Spark: [
    '{at:%y/%m/%d %H:%M:%S} {level} {logger}: {text}',
    [
      '18/04/03 07:45:10 INFO storage.Blocks: Found block rdd_4_1',
      '2018-04-03T07:45:10Z',
      { logger: 'storage.Blocks' },
    ],
  ],
  Thunderbird: [
    '{alert} {at:%s} {} {node} {local:ts} {source} {app}: {text}',
    [
      '- 1133000000 2005.11.26 bn41 Nov 26 02:13:20 bn41/bn41 ntpd[90]: in step',
      '2005-11-26T10:13:20Z',
      { app: 'ntpd[90]' },
    ],
  ],
  Windows: [
    '{at:ti}, {level:<l} {part:<w} {text}',
    [
      '2017-01-12 05:20:14, Info                  CBS    Session 7 opened',
      '2017-01-12T05:20:14Z',
      { level: 'Info', part: 'CBS', text: 'Session 7 opened' },
    ],
  ],
  Zookeeper: [
    '{at:ti} - {level:<5l} [{thread}@{line:d}] - {text}',
    [
      '2016-08-01 12:00:03,009 - WARN  [Peer[myid=2]/0:0:2181:Election@310] - timed out',
      '2016-08-01T12:00:03.009Z',
      { level: 'WARN', line: 310 },
    ],
    [
      '2016-08-01 12:00:04,100 - ERROR [main:Server@88] - stopped',
      '2016-08-01T12:00:04.100Z',
      { level: 'ERROR', thread: 'main:Server' },
    ],
  ],
};

test.each(Object.entries(SYSTEMS))('%s', (_, [templates, ...samples]) => {
  const lines = samples.map(([line]) => line);
  expect(run(lines, k.parse(templates, { year: 2020, unmatched: 'error' }))).toMatchObject(
    samples.map(([, at, fields]) => ({ at: new Date(at), ...fields })),
  );
});
