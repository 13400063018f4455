import * as k from 'rxjs-knife';
import { temporal } from 'zundo';
import { createStore } from 'zustand/vanilla';
import { numbers } from '../support.js';

export default [
  {
    name: 'UndoSubject: next with 100 levels and a subscriber, 200,000 values',
    input: () => numbers(200_000).map((size, index) => ({ size, index })),
    ours: (values) => {
      const settings = new k.UndoSubject({ size: 0, index: -1 });
      let total = 0;
      settings.subscribe(({ size }) => (total += size));
      for (const value of values) settings.next(value);
      return [total, settings.undo(100).value.index];
    },
    peers: [
      [
        'zundo',
        (values) => {
          const settings = createStore(temporal(() => ({ size: 0, index: -1 }), { limit: 100 }));
          let total = 0;
          const stop = settings.subscribe(({ size }) => (total += size));
          for (const value of values) settings.setState(value, true);
          stop();
          settings.temporal.getState().undo(100);
          return [total, settings.getState().index];
        },
        3,
      ],
    ],
  },
];
