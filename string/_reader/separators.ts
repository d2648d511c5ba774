/** Prepares the separators that a reader is given. */
import { finderSearchers, type Searcher } from "../_search/searcher.ts";
import {
  checkNotEmpty,
  searcherOfSeparator,
  SeparatorScanner,
} from "../_split/separator_scanner.ts";
import { wrongType } from "../_text/checks.ts";
import { isBytes } from "../_text/kinds.ts";
import { ACTION } from "./errors.ts";

/** A protocol has only a few separators. Any more are likely to be used once each. */
const MAX_REMEMBERED = 8;

/** Remembers a reader's latest strings, since encoding one costs more than a short search does. */
export class SeparatorCache {
  readonly #searchers = new Map<string, Searcher>();

  /** A new scanner for bytes, a string or a `Finder`. */
  scannerFor(separator: unknown): SeparatorScanner {
    return new SeparatorScanner(this.#searcherFor(separator));
  }

  #searcherFor(separator: unknown): Searcher {
    if (typeof separator === "string") {
      return this.#searchers.get(separator) ?? this.#remember(separator);
    }
    if (isBytes(separator)) return searcherOfSeparator(separator, ACTION);
    const searcher = finderSearchers.get(separator as object);
    if (searcher) return checkNotEmpty(searcher, ACTION);
    throw wrongType(ACTION, "separator", "a string, a Uint8Array or a Finder", separator);
  }

  #remember(separator: string): Searcher {
    const searcher = searcherOfSeparator(separator, ACTION);
    if (this.#searchers.size === MAX_REMEMBERED) this.#searchers.clear();
    this.#searchers.set(separator, searcher);
    return searcher;
  }
}
