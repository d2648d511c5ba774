/**
 * What every loaded copy of the package has in common, such as its ESM and CommonJS builds.
 * The copies may differ in version, so this is plain data, with no classes and no private fields.
 */
import type { RegistryState } from "./_domains.ts";

export interface CustomLevel {
  readonly name: string;
  readonly severity: number;
}

export interface Shared {
  /** In the order of their bits. */
  readonly customLevels: CustomLevel[];
  registry?: RegistryState;
}

let found: Shared | undefined;

export function shared(): Shared {
  return found ??= attach();
}

function attach(): Shared {
  // The number changes whenever an older copy could no longer work on the data.
  const key = Symbol.for("@plinth/log/state/1");
  const state: Shared = Reflect.get(globalThis, key) ?? { customLevels: [] };
  // A frozen global object refuses this, and each copy then keeps its own state.
  Reflect.defineProperty(globalThis, key, { value: state });
  return state;
}
