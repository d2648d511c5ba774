/**
 * Makes a buffer's private text count in deep equality, as collections/_contents.ts does for a
 * container. Test runners compare own enumerable properties, so a buffer has one, `[[contents]]`,
 * which holds a view with one getter, `text`.
 *
 * Defining a getter costs more than making a buffer, so the view is a proxy that defines it at the
 * first look. A proxy also makes `structuredClone` throw, where it would give `{}`.
 */

class Contents {
  readonly #owner: { slice(): string };
  declare readonly text: string;

  constructor(owner: { slice(): string }) {
    this.#owner = owner;
  }

  /**
   * Reading the tag defines the getter `text`. `node:assert` prints a proxy's target without going
   * through the proxy, but it does read this tag first.
   */
  get [Symbol.toStringTag](): string {
    // Jest prints a copy, which has the getter and no private fields.
    if (!Object.getOwnPropertyDescriptor(this, "text")) {
      Object.defineProperty(this, "text", { get: () => this.#owner.slice(), enumerable: true });
    }
    return "Contents";
  }

  /** `JSON.stringify` passes a key, and must leave the view out. A runner's printer passes none. */
  toJSON(key?: string): string | undefined {
    return key === undefined ? this.text : undefined;
  }
}

function withGetter(view: Contents): Contents {
  void view[Symbol.toStringTag];
  return view;
}

const DEFINE_GETTER_FIRST: ProxyHandler<Contents> = {
  get: (view, key) => Reflect.get(withGetter(view), key),
  has: (view, key) => key in withGetter(view),
  ownKeys: (view) => Reflect.ownKeys(withGetter(view)),
  getOwnPropertyDescriptor: (view, key) => Reflect.getOwnPropertyDescriptor(withGetter(view), key),
  preventExtensions: (view) => Reflect.preventExtensions(withGetter(view)),
};

/** The value for `owner`'s field `[[contents]]`. */
export function viewContents(owner: { slice(): string }): object {
  return new Proxy(new Contents(owner), DEFINE_GETTER_FIRST);
}
