/** What a `MultiFinder` holds, where the classes that search streams can reach it too. */
import { wrongType } from "../../_text/checks.ts";
import type { StringOrBytes } from "../../_text/kinds.ts";
import { ALL_PATHS, Matcher, type MatcherFastPaths, type MatchRules } from "./matcher.ts";
import type { Needles } from "./needles.ts";

export class NeedleSet {
  /** The number of needles. */
  readonly size: number;

  readonly #needles: Needles;
  readonly #rules: MatchRules;
  readonly #paths: MatcherFastPaths;
  #forStrings: Matcher | undefined;
  #forBytes: Matcher | undefined;

  constructor(needles: Needles, rules: MatchRules, paths: MatcherFastPaths = ALL_PATHS) {
    this.size = needles.bounds.length - 1;
    this.#needles = needles;
    this.#rules = rules;
    this.#paths = paths;
  }

  matcherFor(haystack: StringOrBytes): Matcher {
    return typeof haystack === "string"
      ? this.#forStrings ??= new Matcher(this.#needles, true, this.#rules, this.#paths)
      : this.#forBytes ??= new Matcher(this.#needles, false, this.#rules, this.#paths);
  }
}

/** By `MultiFinder`. */
export const needleSets: WeakMap<object, NeedleSet> = /* @__PURE__ */ new WeakMap();

export function needleSetOf(finder: object, action: string): NeedleSet {
  const needles = needleSets.get(finder);
  if (needles === undefined) throw wrongType(action, "finder", "a MultiFinder", finder);
  return needles;
}
