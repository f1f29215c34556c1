/** Calls `make` again only when some argument is another than last time. */
export function rememberLast<Args extends unknown[], T>(make: (...args: Args) => T): (...args: Args) => T {
  let last: { args: Args; value: T } | undefined;
  return (...args) => {
    if (!last?.args.every((arg, index) => arg === args[index])) last = { args, value: make(...args) };
    return last.value;
  };
}
