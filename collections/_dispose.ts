/** Runs element destructors, after the container has changed. */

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
