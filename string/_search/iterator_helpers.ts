let iteratorPrototype: object | undefined;

/** Gives a class `map`, `toArray` and the rest, wherever the runtime's own iterators have them. */
export function inheritIteratorHelpers(prototype: object): void {
  iteratorPrototype ??= Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  if (Object.getPrototypeOf(prototype) !== iteratorPrototype) {
    Object.setPrototypeOf(prototype, iteratorPrototype!);
  }
}
