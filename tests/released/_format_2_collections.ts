// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
/** What format_2/containers.txt was written from. Change neither. */

/** For each container: its entries, and how to make one from them or from their JSON. */
export function containers({ descend, LruCache, PriorityQueue }) {
  const cache = (entries) => new LruCache(entries, { maxSize: 9 });
  const queue = (entries) => new PriorityQueue(entries);
  const highestFirst = (entries) => new PriorityQueue(entries, { compare: descend });
  return [
    ["LruCache", [["b", { c: [2] }], [["tuple", 1], null], ["a", 1]], cache],
    ["PriorityQueue", [["z", -1.5], [{ job: [1] }, 2], [null, 2]], queue],
    ["PriorityQueue, tuples", [["a", [2, "x"]], ["b", [1, "y"]]], highestFirst],
    ["PriorityQueue, unreached", [["home", 0], ["moon", Infinity], ["mars", Infinity]], queue],
    ["PriorityQueue, all unreached", [["moon", Infinity], ["mars", Infinity]], queue],
    ["PriorityQueue, both signs", [["a", -Infinity], ["b", 1], ["c", Infinity]], queue],
    ["PriorityQueue, descending", [["c", Infinity], ["b", 1], ["a", -Infinity]], highestFirst],
  ];
}
