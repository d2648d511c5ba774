declare const REGISTERED: unique symbol;

/** The type of `Symbol.asyncDispose`, written so that it also compiles with a `lib` that lacks it. */
type AsyncDisposeKey = SymbolConstructor extends { readonly asyncDispose: infer Key } ? Key
  : typeof REGISTERED;

/** `Symbol.asyncDispose`, or the registered symbol that compilers use where the runtime has none. */
export const ASYNC_DISPOSE: AsyncDisposeKey =
  (Symbol.asyncDispose ?? /* @__PURE__ */ Symbol.for("Symbol.asyncDispose")) as AsyncDisposeKey;
