/** The part of `@std/assert` that the tests use, for machines that cannot reach JSR. */
import node from "node:assert/strict";

type ErrorClass<E extends Error> = abstract new (...args: never[]) => E;

export const AssertionError = node.AssertionError;

export function assert(condition: unknown, message?: string): asserts condition {
  if (!condition) node.fail(message ?? "Expected a truthy value");
}

export function assertFalse(condition: unknown, message?: string): void {
  assert(!condition, message ?? "Expected a falsy value");
}

export function assertStrictEquals<T>(actual: unknown, expected: T, message?: string): void {
  explained(message, () => node.strictEqual(actual, expected));
}

/** Stricter than the real one in telling 0 from -0, and a null prototype from `Object`'s. */
export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  if (Object.is(actual, expected)) return;
  explained(message, () => {
    node.deepStrictEqual(actual, expected);
    compareInherited(actual, expected, new Set());
  });
}

export function assertMatch(actual: string, pattern: RegExp, message?: string): void {
  explained(message, () => node.match(actual, pattern));
}

export function assertStringIncludes(actual: string, part: string, message?: string): void {
  assert(actual.includes(part), message ?? `Expected "${actual}" to include "${part}"`);
}

export function assertInstanceOf<T>(
  actual: unknown,
  type: abstract new (...args: never[]) => T,
  message?: string,
): asserts actual is T {
  assert(actual instanceof type, message ?? `Expected an instance of ${type.name}`);
}

export function assertThrows<E extends Error = Error>(
  action: () => unknown,
  type?: ErrorClass<E>,
  part?: string,
  message?: string,
): E {
  try {
    action();
  } catch (error) {
    return expectedError(error, type, part, message);
  }
  node.fail(message ?? "Expected the function to throw");
}

export async function assertRejects<E extends Error = Error>(
  action: () => PromiseLike<unknown>,
  type?: ErrorClass<E>,
  part?: string,
  message?: string,
): Promise<E> {
  let promise;
  try {
    promise = action();
  } catch {
    node.fail(message ?? "Expected the function to reject, but it threw");
  }
  try {
    await promise;
  } catch (error) {
    return expectedError(error, type, part, message);
  }
  node.fail(message ?? "Expected the function to reject");
}

function expectedError<E extends Error>(
  error: unknown,
  type: ErrorClass<E> | undefined,
  part: string | undefined,
  message: string | undefined,
): E {
  if (type === undefined) return error as E;
  explained(message, () => {
    assert(error instanceof Error, "Expected an Error to be thrown");
    assertInstanceOf(error, type, `Expected ${type.name}, but got ${error}`);
    if (part !== undefined) assertStringIncludes(error.message, part);
  });
  return error as E;
}

/** `@std/assert` compares a class's getters, which `node:assert` does not look at. */
function compareInherited(actual: unknown, expected: unknown, seen: Set<unknown>): void {
  if (typeof actual !== "object" || actual === null || actual === expected) return;
  if (ArrayBuffer.isView(actual) || seen.has(actual)) return;
  seen.add(actual);
  if (actual instanceof Map && expected instanceof Map) {
    for (const [key, value] of actual) {
      if (expected.has(key)) compareInherited(value, expected.get(key), seen);
    }
    return;
  }
  for (const [key, value] of Object.entries(actual)) {
    compareInherited(value, Reflect.get(expected as object, key), seen);
  }
  if (Array.isArray(actual)) return;
  let prototype = Object.getPrototypeOf(actual);
  for (
    ;
    prototype && prototype !== Object.prototype;
    prototype = Object.getPrototypeOf(prototype)
  ) {
    for (const key of Reflect.ownKeys(prototype)) {
      const ours: unknown = Reflect.get(actual, key);
      const theirs = Reflect.get(expected as object, key);
      node.deepStrictEqual(ours, theirs);
      compareInherited(ours, theirs, seen);
    }
  }
}

/** Adds the caller's message to a failure, where `node:assert` would replace the difference. */
function explained(message: string | undefined, check: () => void): void {
  try {
    check();
  } catch (error) {
    if (message === undefined) throw error;
    node.fail(`${message}: ${(error as Error).message}`);
  }
}
