import { assertType, type IsExact } from "./types.ts";

assertType<IsExact<string[], string[]>>(true);
// @ts-expect-error: the types differ.
assertType<IsExact<string, string | number>>(true);
// @ts-expect-error: `any` is not a match for everything.
assertType<IsExact<ReturnType<typeof JSON.parse>, string>>(true);
