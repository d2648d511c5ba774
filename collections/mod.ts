/**
 * Lists, maps, sorted containers and trees, with cursors that can remove as they go and destructors
 * that run exactly once.
 *
 * ```ts
 * import { Deque, HashMap, SortedMap } from "@plinth/collections";
 * import { assertEquals } from "@std/assert";
 *
 * const latest = new Deque([1, 2, 3], { maxSize: 3, overflow: "evict" });
 * latest.pushBack(4);
 * assertEquals(latest.toArray(), [2, 3, 4]);
 *
 * const board = new HashMap([[[4, 0], "king"]]);
 * assertEquals(board.get([4, 0]), "king");
 *
 * const grades = new SortedMap([[90, "A"], [80, "B"], [0, "C"]]);
 * assertEquals(grades.floor(85), [80, "B"]);
 * ```
 *
 * @module
 */
export { ArrayList } from "./array_list.ts";
export { BaseMap, EMPTY_MAP, type MapOptions } from "./base_map.ts";
export { ascend, type Comparator, compareBytes, descend, fromLess } from "./compare.ts";
export {
  arrayCursor,
  type ArrayCursorOptions,
  ConcurrentModificationError,
  type Cursor,
  type LinkedListCursor,
  type ListCursor,
  type MapCursor,
  type ReadonlyCursor,
  type SetCursor,
} from "./cursor.ts";
export { Deque } from "./deque.ts";
export { HashMap, type HashMapOptions } from "./hash_map.ts";
export { KeyValueList, type KeyValueListOptions, type KeyValueMap } from "./key_value_list.ts";
export { LinkedList } from "./linked_list.ts";
export { EMPTY_LIST, List, type ListOptions, type ReadonlyList } from "./list.ts";
export { murmurHash2 } from "./murmur_hash.ts";
export { type Bounds, type RangeOptions, SortedMap, type SortedOptions } from "./sorted_map.ts";
export { type SortedCollection, SortedMultiMap } from "./sorted_multi_map.ts";
export { type SetLike, SortedSet } from "./sorted_set.ts";
export { TreeNode, type TreeWalkOptions, type TreeWalkStep } from "./tree_node.ts";
