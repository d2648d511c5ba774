/** What the hand-written iterators share. They run several times as fast as generators. */

/** What an iterator gives for each entry. */
export const KEYS = 0;
export const VALUES = 1;
export const ENTRIES = 2;
export type Part = typeof KEYS | typeof VALUES | typeof ENTRIES;

/** A base class that brings `map`, `filter` and the other helpers on runtimes that have them. */
export const NativeIterator = /* @__PURE__ */ (() => {
  function NativeIterator() {}
  NativeIterator.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
  return NativeIterator as unknown as new <T = unknown>() => Omit<
    IteratorObject<T>,
    keyof Iterator<T>
  >;
})();
