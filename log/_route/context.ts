/** The fields that belong to the running task and not to a logger. */
import { isObject } from "../_base/checks.ts";
import type { LogFields } from "../_base/types.ts";
import { readFields } from "../_value/fields.ts";
import type { ContextState, RegistryState } from "./domains.ts";
import { reportError } from "./fallback.ts";
import { scopeStorage } from "./scope.ts";

/**
 * The fields of `withContext` and of the provider. Never throws. Callers must not change the result,
 * since all the records of one `withContext` may share it.
 */
export function contextFields({ context }: RegistryState): LogFields | undefined {
  if (context === undefined) return undefined;
  const scoped = context.scoped?.();
  const provided = context.provided?.();
  return scoped && provided ? { ...provided, ...scoped } : scoped ?? provided;
}

/** `fields` must be a copy, since it is kept. */
export function runInContext<Result>(
  state: RegistryState,
  fields: LogFields,
  run: () => Result,
): Result {
  const storage = scopeStorage();
  contextOf(state).scoped ??= () => storage.getStore()?.get(state);
  const scope = new Map(storage.getStore());
  const outer = scope.get(state);
  return storage.run(scope.set(state, outer ? { ...outer, ...fields } : fields), run);
}

/** Returns the previous provider. */
export function setProvider(
  state: RegistryState,
  provider: (() => unknown) | undefined,
): (() => unknown) | undefined {
  const context = contextOf(state);
  const previous = context.provider;
  let isRunning = false;
  let isFailing = false;
  context.provider = provider;
  context.provided = provider && (() => {
    // A provider that logs is not asked about its own record.
    if (isRunning) return undefined;
    isRunning = true;
    try {
      const found = provider();
      isFailing = false;
      return isObject(found) ? readFields(found) : undefined;
    } catch (error) {
      if (!isFailing) reportError("The context provider failed", error);
      isFailing = true;
      return undefined;
    } finally {
      isRunning = false;
    }
  });
  return previous;
}

function contextOf(state: RegistryState): ContextState {
  return state.context ??= { scoped: undefined, provider: undefined, provided: undefined };
}
