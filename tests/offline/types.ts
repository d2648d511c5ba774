/** The part of `@std/testing/types` that the tests use, for machines that cannot reach JSR. */

/** True only for identical types, so `any` equals nothing else. */
export type IsExact<A, B> = (<T>() => T extends A ? 1 : 2) extends (<T>() => T extends B ? 1 : 2)
  ? true
  : false;

/** Compiles only if the argument is the same boolean as the type. */
export function assertType<T extends boolean>(_expected: T): void {}
