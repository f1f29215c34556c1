// The model is never changed in place, so what follows from a part of it holds for as long as that part lives.

/** Wraps `make`, so that it runs once for each `key`. The other arguments must follow from the key. */
export function once<Key extends object, Rest extends unknown[], T>(make: (key: Key, ...rest: Rest) => T) {
  const made = new WeakMap<Key, T>();
  return (key: Key, ...rest: Rest): T => made.get(key) ?? made.set(key, make(key, ...rest)).get(key)!;
}

/** Likewise for what depends on a spider's legs alone, and so outlasts a change of r. */
export function oncePerLegs<Owner extends { legs: object }, T>(make: (spider: Owner) => T): (spider: Owner) => T {
  const forLegs = once((_: object, spider: Owner) => make(spider));
  return (spider) => forLegs(spider.legs, spider);
}
