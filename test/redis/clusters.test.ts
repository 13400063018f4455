import { merge } from 'rxjs';
import { numbers } from '../support/run.js';
import { addOrders, ENTRIES, expectToFinish, expectToWork, startHalfway } from './scenarios.js';
import { ORDERS, TIMES, until, useRedis } from './support.js';
import { startCluster, untilInSync } from './topologies.js';

const redis = useRedis();

test('a job works on a cluster, where its keys share the slot of the stream', async () => {
  const { connect } = await startCluster(redis, { primaries: 1 });
  const cluster = await connect();
  // Redis refuses a script whose keys are in different slots, even on one node.
  for (const stream of ['orders', '{shop}:orders', 'orders:{7}:{8}', 'open{brace'])
    await expectToWork(redis, cluster, stream);
  await expectToWork(redis, await connect({ RESP: 3 }));
});

test("unsubscribing closes the job's connections at any moment", async () => {
  const { connect, nodes } = await startCluster(redis, { primaries: 1 });
  const cluster = await connect();
  const job = redis.job(TIMES, cluster);
  for (const turns of numbers(20)) {
    const subscription = merge(job.work(), job.results()).subscribe();
    for (let turn = 0; turn < turns; turn++) await nodes[0].admin.ping();
    subscription.unsubscribe();
  }
  await job.flush();
  await until(async () => (await nodes[0].admin.clientList()).length === 2);
});

describe('a job on a cluster goes on', () => {
  async function promote(replica) {
    await replica.admin.sendCommand(['CLUSTER', 'FAILOVER', 'TAKEOVER']);
    await until(async () => (await replica.admin.info('replication')).includes('role:master'));
  }

  test('when its primary dies, even if that was its only root node', async () => {
    const { nodes, connect } = await startCluster(redis, { primaries: 2, hasReplica: true });
    const [primary, , replica] = nodes;
    const running = await startHalfway(redis, await connect({ rootNodes: [{ url: primary.url }] }), primary);
    await untilInSync(primary, replica);
    await primary.crash();
    await promote(replica);
    await expectToFinish(redis, running, replica);
  });

  test('when it starts in the middle of a failover', async () => {
    const { nodes, connect } = await startCluster(redis, { primaries: 1, hasReplica: true });
    const [primary, replica] = nodes;
    const job = redis.job(ORDERS, await connect());
    await addOrders(redis, primary, ENTRIES.slice(0, 30));
    await untilInSync(primary, replica);
    await primary.crash();
    await replica.admin.configResetStat();
    const running = { job, worker: redis.watch(job.work()), reader: redis.watch(job.results()) };
    await until(async () => /cmdstat_cluster\|slots:calls=(\d\d|[4-9])/.test(await replica.admin.info('commandstats')));
    await promote(replica);
    await expectToFinish(redis, running, replica);
  });

  test('while an unrelated primary is down', async () => {
    const { nodes, connect } = await startCluster(redis, { primaries: 2 });
    const cluster = await connect();
    await nodes[1].crash();
    await expectToFinish(redis, await startHalfway(redis, cluster, nodes[0]), nodes[0]);
  });
});

test('a changed password is an error', async () => {
  const { nodes, connect } = await startCluster(redis, { primaries: 1 });
  const [{ admin }] = nodes;
  await admin.aclSetUser('app', ['on', '>old', '~*', '+@all']);
  const cluster = await connect({ defaults: { username: 'app', password: 'old' } });
  const { job, worker } = await startHalfway(redis, cluster, nodes[0]);
  await admin.aclSetUser('app', ['<old', '>new']);
  await admin.configSet('requirepass', 'other');
  await admin.sendCommand(['CLIENT', 'KILL', 'USER', 'app']);
  await until(() => worker.ending);
  expect(worker.ending.error.message).toMatch(/^WRONGPASS/);
  await expect(job.status()).rejects.toThrow(/^(WRONGPASS|NOAUTH)/);
});
