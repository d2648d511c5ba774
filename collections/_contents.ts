/**
 * Makes a container's private contents count in deep equality. Test runners compare own enumerable
 * properties, so each container has one, `[[contents]]`, which holds a view with one getter,
 * `items`.
 *
 * Defining a getter on an object costs several times as much as making a small container. The view
 * is therefore a proxy, which defines it at the first look. A proxy also makes `structuredClone`
 * throw, where it would give `{}`.
 */

/**
 * Tells `log` that `toJSON` gives what iteration does: `"values"`, or `"pairs"` of key and value.
 */
export const SHAPE: unique symbol = /* @__PURE__ */ Symbol.for("@plinth/collections/shape/1");

class Contents<C> {
  readonly #owner: C;
  readonly #read: (owner: C) => unknown;
  declare readonly items: unknown;

  constructor(owner: C, read: (owner: C) => unknown) {
    this.#owner = owner;
    this.#read = read;
  }

  /** Defines `items`. `node:assert` prints the view without the proxy, but reads this first. */
  get [Symbol.toStringTag](): string {
    // Jest prints a copy, which has the getter and no private fields.
    if (!Object.getOwnPropertyDescriptor(this, "items")) {
      Object.defineProperty(this, "items", {
        get: () => this.#read(this.#owner),
        enumerable: true,
      });
    }
    return "Contents";
  }

  /** `JSON.stringify` passes a key, and must leave the view out. A runner's printer passes none. */
  toJSON(key?: string): unknown {
    return key === undefined ? this.items : undefined;
  }
}

/** Each trap reads the view's tag, which defines `items`, and then acts on the view as usual. */
const OPEN_FIRST: ProxyHandler<object> = /* @__PURE__ */ Object.fromEntries(
  (["get", "has", "ownKeys", "getOwnPropertyDescriptor", "preventExtensions"] as const).map((
    trap,
  ) => [
    trap,
    (view: Contents<unknown>, key: PropertyKey) => {
      void view[Symbol.toStringTag];
      return Reflect[trap](view, key);
    },
  ]),
);

/** The value for `owner`'s field `[[contents]]`. `read` gives the contents as plain data. */
export function viewContents<C>(
  owner: C,
  read: (owner: C) => unknown = Array.from as never,
): object {
  return new Proxy(new Contents(owner, read) as Contents<unknown>, OPEN_FIRST);
}

/**
 * Keeps getters that do not tell of the contents, such as `capacity`, out of deep equality.
 * `@std/assert` compares every key that a prototype lists, so they move to one that lists none.
 */
export function unlist(prototype: object, ...getters: string[]): void {
  const unlisted = Object.create(Object.getPrototypeOf(prototype));
  for (const name of getters) {
    Object.defineProperty(unlisted, name, Object.getOwnPropertyDescriptor(prototype, name)!);
    delete prototype[name as keyof object];
  }
  Object.setPrototypeOf(prototype, new Proxy(unlisted, { ownKeys: () => [] }));
}

/**
 * Gives instances a `Symbol.toStringTag`, for which Vue leaves them alone. It is not declared in
 * the class, and can be assigned, so that a subclass may have a tag of its own in any form.
 */
export function tagWithClassName(prototype: object): void {
  Object.defineProperty(prototype, Symbol.toStringTag, {
    get(): string {
      return this.constructor.name;
    },
    set(value: string) {
      Object.defineProperty(this, Symbol.toStringTag, {
        value,
        writable: true,
        configurable: true,
      });
    },
    configurable: true,
  });
}
