// Usage: node worker.js redis://host:port. Run as many as you like.
import { connect } from './job.js';

const { job } = await connect(process.argv[2]);
job.work({ reclaimAfter: 1000 }).subscribe();

// Under main.js, it says that it has started, and ends when main.js does.
process.send?.('started');
process.on('disconnect', () => process.exit());
