/** Carries the contexts of the running task past an `await`, and into functions that run later. */
import { shared } from "../_base/shared.ts";
import type { LogFields } from "../_base/types.ts";
import { complain } from "../_write/output.ts";
import { attempt, createAsyncStorage, type Storage } from "../_write/runtime.ts";
import type { RegistryState } from "./domains.ts";

/** The fields in force in a task, for each registry. */
type Scope = ReadonlyMap<RegistryState, LogFields>;

type Members = Record<PropertyKey, unknown>;

type Method = (...args: unknown[]) => unknown;

/** One serves all registries: Node 20 keeps each storage for good, and visits it at every promise. */
export function scopeStorage(): Storage<Scope> {
  return (shared().contexts ??= createAsyncStorage() ?? createStandIn()) as Storage<Scope>;
}

function presentScope(): Scope {
  return scopeStorage().getStore() ?? new Map();
}

/** For a runtime with no `AsyncLocalStorage`. A scope ends with `run`, so no other task sees it. */
function createStandIn(): Storage<Scope> {
  let current: Scope | undefined;
  let hasWarned = false;
  return {
    getStore: () => current,
    run(scope, run) {
      const outer = current;
      current = scope;
      try {
        const result = run();
        if (scope.size > 0 && !hasWarned && hasTag(result, "Promise")) {
          hasWarned = true;
          complain(
            "A context ends at its first await, since AsyncLocalStorage was not found",
            "import it from node:async_hooks, and pass it to logging.setAsyncLocalStorage",
          );
        }
        return result;
      } finally {
        current = outer;
      }
    },
  };
}

/**
 * Makes a stand-in, which is a plain object in every release, forward to a real storage. It is changed
 * in place, because registries and bound functions hold on to it.
 */
export function adoptStorage(storageClass: new () => Storage<Scope>): void {
  const storage = scopeStorage();
  if (storage.constructor !== Object || "real" in storage) return;
  const real = new storageClass();
  const { getStore } = storage;
  Object.assign(storage, {
    real,
    getStore: () => real.getStore() ?? getStore(),
    run: real.run.bind(real),
  });
}

/** Keeps `this`, and the `length` by which Express tells an error handler. */
export function bindFunction(target: Method, scope = presentScope()): Method {
  function bound(this: unknown, ...args: unknown[]): unknown {
    const result = scopeStorage().run(scope, () => target.apply(this, args));
    // Calling a generator function runs none of its body.
    return hasTag(result, "AsyncGenerator") ? bindSteps(result as object, scope) : result;
  }
  return Object.defineProperty(bound, "length", { value: target.length });
}

/** Binds the methods that an async iterable, an async iterator or a generator has. */
export function bindSteps(source: object, scope = presentScope()): object {
  const storage = scopeStorage();
  const bound: Members = {};
  // A generator queues a step that comes early, such as a stream's cancelling, and Deno then runs it
  // with no context. So a generator's steps wait here instead.
  let queue = hasTag(source, "AsyncGenerator") ? Promise.resolve() : undefined;
  const { asyncIterator, asyncDispose } = Symbol as typeof Symbol & { asyncDispose: symbol };
  for (const name of [asyncIterator, "next", "return", "throw", asyncDispose]) {
    const method = (source as Members)[name];
    if (typeof method !== "function") continue;
    bound[name] = (...args: unknown[]) => {
      const step = () => storage.run(scope, () => method.apply(source, args));
      if (name !== asyncIterator) return queue ? queue = queue.then(step, step) : step();
      const iterator = step();
      return iterator === source ? bound : bindSteps(iterator, scope);
    };
  }
  return bound;
}

/** Unlike `instanceof`, it works on a value from another realm. A proxy may throw when asked. */
function hasTag(value: unknown, tag: string): boolean {
  return attempt(() => (value as Members | undefined)?.[Symbol.toStringTag]) === tag;
}
