/** A callback of one parameter that counts its calls. */
export function counted(callback) {
  const counter = (thing) => (counter.calls++, callback(thing));
  counter.calls = 0;
  return counter;
}
