/** Tells kinds of object apart, in any realm. A proxy can make most of these tests throw. */
import { isObject, owns } from "../_base/checks.ts";
import { MAX_ITEMS, unreadable } from "./limits.ts";

/** Any object, read as named values. */
export type Bag = Record<PropertyKey, unknown>;

/** On Plinth's containers: `"values"` or `"pairs"` if `toJSON` lists what iteration does, or `"entries"`. */
const CONTAINER_SHAPE = /* @__PURE__ */ Symbol.for("@plinth/collections/shape/1");

/** Marks a snapshot of a map's pairs, so that a later snapshot can still hide them by key. */
export const PAIRS = /* @__PURE__ */ Symbol.for("@plinth/log/pairs/1");

/** The property through which a container lets test runners compare it. Not part of its data. */
export const CONTENTS_KEY = "[[contents]]";

export function isError(value: unknown): value is Error {
  return value instanceof Error || tagOf(value) === "Error";
}

export function isReadableError(value: unknown): value is Error {
  try {
    return isObject(value) && isError(value);
  } catch {
    return false;
  }
}

/** True of an object that is shown as its properties and no more. */
export function isPlain(value: object): boolean {
  const { constructor } = value;
  const isBare = constructor === Object || (constructor === undefined && hasNoPrototype(value));
  return isBare && (value as Bag).toJSON === undefined;
}

/** A module's namespace has none either, but has a tag. */
function hasNoPrototype(value: object): boolean {
  return Object.getPrototypeOf(value) === null && !(Symbol.toStringTag in value);
}

/** True of an array that is shown as its items and no more. */
export function isPlainArray(value: object): value is unknown[] {
  return Array.isArray(value) && value.constructor === Array && !("toJSON" in value);
}

export function hasToJson(value: object): value is { toJSON(): unknown } {
  return typeof (value as Bag).toJSON === "function";
}

interface Container extends Iterable<unknown> {
  /** A cache's may count entries that have expired. */
  readonly size: number;
  entries(): Iterable<unknown>;
}

/** True of a container that can be read a part at a time, unless a subclass has its own `toJSON`. */
export function isContainer(value: object): value is Container {
  if (!(CONTAINER_SHAPE in value)) return false;
  let owner: object | null = value;
  while (owner && !owns(owner, CONTAINER_SHAPE)) owner = Object.getPrototypeOf(owner);
  return (owner as Bag | null)?.toJSON === (value as Bag).toJSON;
}

/** What the container's `toJSON` would list. */
export function itemsOf(container: Container): Iterable<unknown> {
  return Reflect.get(container, CONTAINER_SHAPE) === "entries" ? container.entries() : container;
}

/** True of any package's map. If its `toJSON` gives an array, that is taken to hold its pairs. */
export function isMapLike(value: object): boolean {
  const shape = (value as Bag)[CONTAINER_SHAPE];
  if (shape !== undefined) return shape === "pairs";
  return typeof (value as Bag).get === "function" && typeof (value as Bag).has === "function";
}

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

export function keysOf(value: object): string[] {
  return Object.keys(value).filter((key) => key !== CONTENTS_KEY);
}

/** The property, or a mark if reading it throws. */
export function readProperty(owner: object, key: string | number): unknown {
  try {
    return (owner as Bag)[key];
  } catch (thrown) {
    return unreadable(thrown);
  }
}

/** An assignment for which `__proto__` is a name like any other. */
export function setField(target: Bag, key: string, value: unknown): void {
  if (key === "__proto__") define(target, key, value, true);
  else target[key] = value;
}

export function define(target: object, key: PropertyKey, value: unknown, enumerable = false): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

/** As many items as can be shown, and one more. */
export function firstItems<Item>(source: Iterable<Item>): Item[] {
  const items = [];
  for (const item of source) if (items.push(item) > MAX_ITEMS) break;
  return items;
}
