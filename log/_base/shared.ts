/**
 * What every loaded copy of the package has in common, such as its ESM and CommonJS builds.
 * The copies may differ in version, so this is plain data and functions: no copy tests for a class.
 * An older copy may have made it, so a member that is added must be optional.
 */

interface CustomLevel {
  readonly name: string;
  readonly severity: number;
}

interface Shared {
  /** In the order of their bits. */
  readonly customLevels: CustomLevel[];
  /** The default registry's `RegistryState`. */
  registry?: object;
  /** The buffers that hold lines. */
  batches?: Set<{ flush(): void }>;
  /** The `Storage` of every registry's contexts. */
  contexts?: object;
  /** While a record is delivered, the `Secrets` of the handlers that it has been sent towards. */
  concealers?: readonly object[] | undefined;
}

let found: Shared | undefined;

export function shared(): Shared {
  return found ??= attach();
}

function attach(): Shared {
  // The number changes whenever an older copy could no longer work on the data.
  const key = Symbol.for("@plinth/log/state/1");
  // dnt-shim-ignore
  const host = globalThis;
  const state: Shared = Reflect.get(host, key) ?? { customLevels: [] };
  // A frozen global object refuses this, and each copy then keeps its own state.
  Reflect.defineProperty(host, key, { value: state });
  return state;
}
