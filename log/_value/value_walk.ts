/**
 * The one walk that decides what a value shows and hides, for every output. All the code of a logged
 * object runs here, once, and each limit is tested before the value behind it is read.
 */
import { isObject, owns } from "../_base/checks.ts";
import type { LentRecord } from "../_base/types.ts";
import { contentsOf, type Items } from "./contents.ts";
import {
  ALL_CREDENTIALS,
  type Guards,
  guardsBelow,
  guardsFromKeys,
  HEADERS,
  hideCredentialsIn,
  isCredential,
  markOfTransport,
} from "./credentials.ts";
import {
  createErrorCopy,
  detailsOf,
  ERROR_LINKS,
  ERROR_TEXTS,
  FACTS,
  isErrorText,
} from "./errors.ts";
import {
  type Bag,
  CONTENTS_KEY,
  define,
  firstItems,
  isError,
  keysOf,
  PAIRS,
  readProperty,
} from "./kinds.ts";
import {
  cutText,
  isTooLong,
  MAX_DEPTH,
  MAX_ITEMS,
  MAX_SIZE,
  MAX_STRING,
  REDACTED,
  SHORT_STRING,
  TOO_LARGE,
  unreadable,
  VALUE_SIZE,
} from "./limits.ts";
import {
  censored,
  hides,
  NO_SECRETS,
  type Owner,
  type Paths,
  pathsBelow,
  scrubbed,
  type Secrets,
} from "./secrets.ts";
import { CopyWriter, type Finish, type Key, type ValueWriter } from "./writer.ts";

type Serializers = LentRecord["serializers"];

/** Stands for a key that has no name: that of the value where a walk starts, or an object in a map. */
const NO_NAME = -1;

export class ValueWalk {
  /** How many more characters may be shown. */
  #room = MAX_SIZE;
  readonly #secrets: Secrets;
  /** Whether there is no `scrub` or `censor` to change a text. */
  readonly #keepsText: boolean;
  readonly #finish: Finish | undefined;
  readonly #ancestors: object[] = [];
  /** The keys that lead to the current object. Only a `censor` function needs them. */
  readonly #path: string[] | undefined;

  constructor(secrets: Secrets, finish?: Finish) {
    this.#secrets = secrets;
    this.#keepsText = !secrets.scrub && secrets.censor === undefined;
    this.#finish = finish;
    this.#path = typeof secrets.censor === "function" ? [] : undefined;
  }

  /** The value's snapshot. Never throws. */
  copy(value: unknown, guards: Guards): unknown {
    const out = this.#copier([]);
    this.#put(out, NO_NAME, value, false, this.#secrets.paths, guards);
    return out.copy[0];
  }

  /**
   * Writes a record's fields, and leaves the walk ready for another's. Unlike a nested object, they go
   * on past the size limit, and their `toJSON` is not special.
   */
  writeFields(out: ValueWriter, fields: object, bound?: object, serializers?: Serializers): void {
    const ancestors = this.#ancestors;
    // Two sets of fields stand for a merged copy, to which no value can lead back.
    ancestors.push(bound ? this : fields);
    try {
      if (bound) this.#fields(out, bound);
      this.#fields(out, fields, serializers);
    } catch (thrown) {
      out.add("fields", this.#text(unreadable(thrown)));
    }
    while (ancestors.length > 0) ancestors.pop();
    this.#room = MAX_SIZE;
  }

  #fields(out: ValueWriter, fields: object, serializers?: Serializers): void {
    const guards = guardsFromKeys(fields);
    const { paths } = this.#secrets;
    this.#properties(out, fields as Bag, paths, guards, "fields", true, serializers);
  }

  #copier<Copy extends Bag | unknown[]>(copy: Copy): CopyWriter<Copy> {
    return new CopyWriter(copy, this.#finish);
  }

  #hides(key: Key, paths: Paths, guards: Guards, owner?: Owner): boolean {
    if (guards !== 0 && typeof key === "string" && isCredential(key, guards)) return true;
    return this.#secrets !== NO_SECRETS && hides(this.#secrets, paths, key, owner);
  }

  /** Writes any value or, if it is hidden, what stands for it. `paths` are those inside it. */
  #put(
    out: ValueWriter,
    key: Key,
    value: unknown,
    isHidden: boolean,
    paths: Paths,
    guards: Guards,
  ) {
    if (guards !== 0 && typeof value === "string" && !isHidden) {
      value = hideCredentialsIn(value, guards);
    }
    if (this.#path === undefined) {
      if (isHidden) return out.add(key, this.#secrets.censor ?? REDACTED);
    } else if (isHidden || value === REDACTED) {
      value = censored(this.#secrets, value, [...this.#path, `${key}`]);
      // An item stays, empty, so that the later ones keep their indexes.
      if (value === undefined && typeof key === "string") return;
    }
    this.#room -= VALUE_SIZE;
    if (typeof value === "string") out.add(key, this.#text(value));
    else if (typeof value === "number" || typeof value === "boolean") out.add(key, value);
    else this.#putOther(out, key, value, paths, guards);
  }

  #text(text: string): string {
    return this.#fitted(this.#keepsText ? text : scrubbed(this.#secrets, text));
  }

  /** The text, cut to what may be shown, and charged to the room. */
  #fitted(text: string): string {
    if (text.length > SHORT_STRING) {
      text = cutText(text, this.#room > 0 ? MAX_STRING : SHORT_STRING);
    }
    this.#room -= text.length;
    return text;
  }

  /** Writes what is not a string, a number or a boolean. */
  #putOther(out: ValueWriter, key: Key, value: unknown, paths: Paths, guards: Guards): void {
    const ancestors = this.#ancestors;
    const depth = ancestors.length;
    const isNamed = this.#path !== undefined && key !== NO_NAME;
    if (isNamed) this.#path.push(`${key}`);
    // What stands for the object, if that is a primitive, is written once the object has been left.
    let standIn: unknown = out;
    try {
      if (!isObject(value)) out.add(key, this.#primitive(value));
      else if (ancestors.includes(value)) out.add(key, "[Circular]");
      else if (depth > MAX_DEPTH) out.add(key, "[Too deep]");
      // An error among the fields is worth showing even after a huge value.
      else if (this.#room <= 0 && !(depth === 1 && isError(value))) out.add(key, TOO_LARGE);
      else {
        ancestors.push(value);
        standIn = this.#object(out, key, value, paths, guards);
      }
    } catch (thrown) {
      standIn = unreadable(thrown);
    }
    if (ancestors.length > depth) ancestors.pop();
    if (isNamed) this.#path.pop();
    if (standIn !== out) this.#put(out, key, standIn, false, undefined, guards);
  }

  #primitive(value: unknown): unknown {
    if (value === null || value === undefined) return value;
    if (typeof value === "function") return this.#text(`[Function ${value.name || "anonymous"}]`);
    if (typeof value === "bigint" && isTooLong(value)) return TOO_LARGE;
    const text = String(value);
    const shown = typeof value === "symbol" ? scrubbed(this.#secrets, text) : text;
    return this.#fitted(shown) === text ? value : cutText(shown, SHORT_STRING);
  }

  /** Writes the object and returns `out`, or returns the primitive that it shows as. */
  #object(out: ValueWriter, key: Key, value: object, paths: Paths, outer: Guards): unknown {
    const contents = contentsOf(value, outer);
    const { kind, source, guards } = contents;
    switch (kind) {
      case "properties":
        return this.#plainObject(out, key, source, paths, guards);
      case "primitive":
        return source;
      case "date":
        return added(out, key, source);
      case "error":
        return added(out, key, this.#error(source, paths, guards));
      case "map":
        return added(out, key, this.#map(source, paths, guards));
      case "list": {
        const inner = out.open(key, true);
        this.#items(inner, contents, paths);
        inner.close?.(true);
        return out;
      }
    }
    const items = this.#copier([]);
    this.#items(items, contents, paths);
    if (kind === "pairs") define(items.copy, PAIRS, true);
    return added(out, key, kind === "set" ? new Set(items.copy) : items.copy);
  }

  #plainObject(out: ValueWriter, key: Key, value: object, paths: Paths, guards: Guards): unknown {
    const mark = guards & ALL_CREDENTIALS && markOfTransport(value);
    if (mark) return mark;
    const owner = this.#ancestors.length === 1 ? "fields" : undefined;
    // This also lets a proxy that refuses to list its keys do so before anything is written.
    guards |= guardsFromKeys(value);
    const inner = out.open(key, false);
    try {
      this.#properties(inner, value as Bag, paths, guards, owner, false);
    } catch (thrown) {
      inner.add("…", this.#text(unreadable(thrown)));
    }
    inner.close?.(false);
    return out;
  }

  /** @param isTop Whether these are a record's fields, which go on when there is no room. */
  #properties(
    out: ValueWriter,
    source: Bag,
    paths: Paths,
    guards: Guards,
    owner: Owner,
    isTop: boolean,
    serializers?: Serializers,
  ): void {
    const isWatched = guards !== 0 || this.#secrets !== NO_SECRETS;
    let index = 0;
    for (const key in source) {
      // Written out, this test is free inside `for…in` on V8, and so is reading `source[key]`.
      if (!Object.prototype.hasOwnProperty.call(source, key) || key === CONTENTS_KEY) continue;
      if (owner === "error" && isErrorText(key)) continue;
      const isFull = index >= MAX_ITEMS || (this.#room <= 0 && !isTop);
      if (isFull && this.#cutsProperties(out, source, index, owner)) return;
      index++;
      const isHidden = isWatched && this.#hidesProperty(source, key, paths, guards, owner);
      let value: unknown;
      let inner = guardsBelow(guards, key);
      try {
        if (!isHidden || this.#path) value = source[key];
        const serializer = serializers && value !== undefined ? serializers.get(key) : undefined;
        if (serializer) {
          const unguarded = value instanceof Error ? undefined : serializer.unguarded;
          value = (unguarded ?? serializer)(value);
          if (unguarded && isObject(value)) inner |= ALL_CREDENTIALS;
        }
      } catch (thrown) {
        value = unreadable(thrown);
      }
      // Most values are numbers and short strings that `#put` would not change.
      const size = typeof value === "number"
        ? 0
        : typeof value === "string" && this.#keepsText && (inner & ~HEADERS) === 0
        ? value.length
        : SHORT_STRING;
      if (key.length + size < SHORT_STRING && !isHidden) {
        this.#room -= VALUE_SIZE + key.length + size;
        out.add(key, value);
      } else {
        const below = paths && isObject(value)
          ? pathsBelow(this.#secrets, paths, key, owner)
          : undefined;
        this.#put(out, this.#fitted(key), value, isHidden, below, inner);
      }
    }
  }

  /** Writes a mark for the properties from `index` on, unless that is the last. */
  #cutsProperties(out: ValueWriter, source: Bag, index: number, owner: Owner): boolean {
    const { length } = keysOf(source).filter((key) => owner !== "error" || !isErrorText(key));
    if (!this.#stopsAt(index, length)) return false;
    // Listing the keys took time, which an object that is met again and again must pay for.
    this.#room -= length;
    out.add("…", `[${length - index} more]`);
    return true;
  }

  #hidesProperty(source: Bag, key: string, paths: Paths, guards: Guards, owner: Owner): boolean {
    // Among the options for TLS, `key` is the private key.
    if (guards & ALL_CREDENTIALS && key === "key" && owns(source, "passphrase")) return true;
    return this.#hides(key, paths, guards, owner);
  }

  /** A last item is never cut. Its mark would be no shorter, and it may be the mark of an earlier cut. */
  #stopsAt(index: number, count: number): boolean {
    return (index >= MAX_ITEMS || this.#room <= 0) && index !== count - 1;
  }

  #items(out: ValueWriter, { kind, source, guards, count }: Items, paths: Paths): void {
    let item: unknown;
    for (let index = 0; index < count; index++) {
      if (this.#stopsAt(index, count)) return out.add(index, `[${count - index} more]`);
      // Headers also come as pairs, or as one list of names and values in turn.
      const isHeader = index % 2 === 1 && typeof item === "string" &&
        isCredential(item, guards & HEADERS);
      item = readProperty(source, index);
      if (kind === "pairs" && Array.isArray(item) && item.length >= 2) {
        this.#room -= VALUE_SIZE;
        const pair = this.#entry(item[0], item[1], paths, guards, item.slice(2, MAX_ITEMS));
        if (pair.length >= 2) out.add(index, pair);
      } else {
        const below = isObject(item) ? pathsBelow(this.#secrets, paths, index) : undefined;
        this.#put(out, index, item, isHeader || this.#hides(index, paths, 0), below, guards);
      }
    }
  }

  #map(map: Map<unknown, unknown>, paths: Paths, guards: Guards): Map<unknown, unknown> {
    const copy = new Map<unknown, unknown>();
    for (const [index, [key, value]] of firstItems(map).entries()) {
      if (this.#stopsAt(index, map.size)) return copy.set("…", `[${map.size - index} more]`);
      const pair = this.#entry(key, value, paths, guards);
      if (pair.length === 2) copy.set(pair[0], pair[1]);
    }
    return copy;
  }

  /** The snapshots of a map's key, its value and any `extras`. The censor may leave just the key. */
  #entry(key: unknown, value: unknown, paths: Paths, guards: Guards, extras: unknown[] = []) {
    const step = typeof key === "string" || typeof key === "number" ? key : NO_NAME;
    const name = `${step}`;
    const owner = this.#ancestors.length === 1 ? "fields" : undefined;
    const below = pathsBelow(this.#secrets, paths, step, owner);
    const pair = this.#copier([]);
    this.#put(pair, name, key, false, below, guards);
    const isHidden = this.#hides(step, paths, guards, owner);
    this.#put(pair, name, value, isHidden, below, guardsBelow(guards, name));
    if (pair.copy.length === 2) {
      this.#items(pair, { kind: "list", source: extras, guards, count: extras.length }, below);
    }
    return pair.copy;
  }

  #error(error: Error, paths: Paths, guards: Guards): Error {
    const copy = createErrorCopy(error);
    const facts = copy[FACTS];
    const out = this.#copier<Bag>(copy);
    const put = (key: string) => {
      const isHidden = hides(this.#secrets, paths, key, "error");
      const value = isHidden && !this.#path ? undefined : readProperty(error, key);
      const below = isObject(value) ? pathsBelow(this.#secrets, paths, key, "error") : undefined;
      this.#put(out, key, isErrorText(key) ? value ?? "" : value, isHidden, below, guards);
      return isHidden;
    };
    for (const key of ERROR_TEXTS) {
      // The stack starts with the message, so what stands for a hidden message stands for it too.
      if (key === "stack" && facts.hidden.includes("message")) copy.stack = copy.message;
      else if (!put(key)) continue;
      facts.hidden.push(key);
    }
    for (const key of facts.hidden) if (copy[key] === undefined) delete copy[key];
    if (hides(this.#secrets, paths, "type")) {
      facts.type = this.#path ? REDACTED : this.#secrets.censor ?? REDACTED;
    }
    const details = detailsOf(error) as Bag;
    this.#properties(out, details, paths, guards, "error", false);
    for (const key of ERROR_LINKS) {
      if (!owns(error, key) || Object.prototype.propertyIsEnumerable.call(details, key)) continue;
      this.#room -= key.length;
      put(key);
    }
    if ("toJSON" in error) define(copy, "toJSON", undefined);
    return copy;
  }
}

function added(out: ValueWriter, key: Key, snapshot: object): ValueWriter {
  out.add(key, snapshot);
  return out;
}
