// Starts the files that spend longest waiting for servers first, so that a run does not end on idle cores.
const BuildingSequencer = require('../support/building-sequencer.cjs');

const waits = ({ path }) => Number(/(clusters|failovers|paging)\.test/.test(path));

module.exports = class extends BuildingSequencer {
  sort(tests) {
    return super.sort(tests).toSorted((a, b) => waits(b) - waits(a));
  }
};
