// The clients that a job runs on, behind the little that tests and their worker processes need. Each is loaded only
// when it is used, since that takes longer than most tests.

const nodeRedis = (name) => ({
  load: () => require(name),
  connect: (options) =>
    require(name)
      .createClient(options)
      .on('error', () => {})
      .connect(),
  send: (client, words) => client.sendCommand(words),
  add: (client, stream, fields) => client.xAdd(stream, '*', fields),
  close: (client) => client.isOpen && client.destroy(),
});

/** It also takes those options of the `redis` package that the tests give to every client. */
const ioredis = (name) => ({
  isIoredis: true,
  load: () => require(name),
  async connect({ url, socket, disableOfflineQueue = false, RESP, ...rest }) {
    // By default, a timer would outlive a test by two seconds.
    const defaults = { lazyConnect: true, disconnectTimeout: 0 };
    const options = { ...defaults, enableOfflineQueue: !disableOfflineQueue, protocol: RESP, ...rest };
    // A number is the wait before each try, and `false` gives up, in both packages.
    if (socket) options.retryStrategy = () => socket.reconnectStrategy;
    const client = new (require(name))(url, options).on('error', () => {});
    if (!rest.lazyConnect) await client.connect();
    return client;
  },
  send: (client, words) => client.call(...words),
  add: (client, stream, fields) => client.xadd(stream, '*', ...Object.entries(fields).flat()),
  close: (client) => client.disconnect(),
});

module.exports = {
  'redis 5': nodeRedis('redis5'),
  'redis 6': nodeRedis('redis'),
  'ioredis 5': ioredis('ioredis5'),
  'ioredis 6': ioredis('ioredis'),
};
