/** Runs element destructors, after the container has changed. */

declare const REGISTERED: unique symbol;

/** The type of `Symbol.dispose`, written so that it also compiles with a `lib` that lacks it. */
type DisposeKey = SymbolConstructor extends { readonly dispose: infer Key } ? Key
  : typeof REGISTERED;

/** `Symbol.dispose`, or the registered symbol that compilers use where the runtime has none. */
export const DISPOSE: DisposeKey =
  (Symbol.dispose ?? /* @__PURE__ */ Symbol.for("Symbol.dispose")) as DisposeKey;

/** Calls `dispose` on every value, and adds whatever it throws to `errors`. */
export function disposeInto<T>(
  errors: unknown[],
  dispose: ((value: T) => void) | undefined,
  values: Iterable<T>,
): void {
  if (dispose === undefined) return;
  for (const value of values) {
    try {
      dispose(value);
    } catch (error) {
      errors.push(error);
    }
  }
}

/** Throws a lone error as it is, and several as an `AggregateError`. */
export function throwCollected(errors: unknown[]): void {
  if (errors.length === 1) throw errors[0];
  if (errors.length > 1) {
    throw new AggregateError(errors, `Cannot dispose of ${errors.length} elements`);
  }
}

/** Calls `dispose` on every value, even if it throws for some. */
export function disposeAll<T>(
  dispose: ((value: T) => void) | undefined,
  values: Iterable<T>,
): void {
  const errors: unknown[] = [];
  disposeInto(errors, dispose, values);
  throwCollected(errors);
}
