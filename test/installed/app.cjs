// A user's program. It leans on all that the kernel and the subject assume of RxJS.
module.exports = (rx, k) => {
  const valuesOf = (source) => {
    const values = [];
    source.subscribe({ next: (value) => values.push(value), error: (error) => values.push(error.message) });
    return values;
  };

  let drawn = 0;
  const endless = new rx.Observable((subscriber) => {
    while (!subscriber.closed && drawn < 1000) subscriber.next(drawn++);
  });

  const source = new rx.BehaviorSubject(1);
  const feed = k.KnifeSubject.from(source, { rewind: 'steps' });
  source.next(2);
  source.next(3);
  const undone = valuesOf(feed.select(k.sum()));
  feed.step(rx.filter((n) => n > 1));
  source.next(4);
  feed.undo();

  const shared = rx.of(1, 2, 3).pipe(rx.share({ connector: () => new k.KnifeSubject(), resetOnComplete: false }));
  shared.subscribe();

  const isEven = (n) => n % 2 === 0;
  const tenfold = (n) => n * 10;
  const results = {
    switched: valuesOf(rx.of(1, 2, 3, 4).pipe(k.binarySwitch(isEven, tenfold, 0), k.sum())),
    endless: { values: valuesOf(endless.pipe(k.running(k.sum()), rx.take(3))), drawn },
    thrown: valuesOf(rx.of(1, '3').pipe(k.sum())),
    undone,
    shared: valuesOf(shared),
    fluent: k.knife(3, 6, 9).sum().get(),
  };
  console.log(JSON.stringify(results));
};
