/** Finds the nodes of a `KeyValueList` by key. */
import { describe } from "../_checks.ts";
import { type KeyOptions, keyRules } from "../_hash/key_rules.ts";
import { OrderedTable } from "../_hash/ordered_table.ts";
import { copyKey, withoutMinusZero } from "../_keys.ts";
import { NO_RULES } from "../_map/values.ts";

/** A key that `claim` has checked and copied, so that a list can add it later with no risk of error. */
export type Ticket = unknown;

/** A ticket under the caller's own `hash` and `equals`. */
interface HashedKey<K> {
  key: K;
  code: number;
  /** A claimed key is known to differ from every other, so identity is enough to compare it. */
  claimed: boolean;
}

/**
 * The caller's `hash` and `equals` may throw, so they run only in `find` and `claim`, before the list
 * changes, and never in `add` or `delete`.
 */
export class NodesByKey<K, N> {
  readonly #hash: KeyOptions<K>["hash"];
  readonly #nodes: OrderedTable<Ticket, N>;

  constructor(options: KeyOptions<K>) {
    const { hash, equals } = keyRules("make a list", options) ?? {};
    this.#hash = hash;
    this.#nodes = new OrderedTable<Ticket, N>(
      NO_RULES,
      equals && {
        hash: ({ code }: HashedKey<K>) => code,
        equals: (a: HashedKey<K>, b: HashedKey<K>) => b.claimed ? a === b : equals(a.key, b.key),
      },
    );
  }

  get size(): number {
    return this.#nodes.size;
  }

  find(key: K): N | undefined {
    return key === undefined ? undefined : this.#nodes.get(this.#probe(key));
  }

  /** The ticket for a key that is not in use. */
  claim(key: K): Ticket {
    if (key === undefined) throw new TypeError("Cannot use undefined as a key: it means no key");
    const probe = this.#probe(key);
    if (this.#nodes.index.find(probe) >= 0) {
      throw new RangeError(`Cannot use ${describe(key)} as a key: it is in use`);
    }
    if (!this.#hash) return copyKey(withoutMinusZero(key));
    (probe as HashedKey<K>).claimed = true;
    return probe;
  }

  keyOf(ticket: Ticket): K {
    return (this.#hash && ticket ? (ticket as HashedKey<K>).key : ticket) as K;
  }

  add(ticket: Ticket, node: N): void {
    this.#nodes.put(ticket, node);
  }

  delete(ticket: Ticket): void {
    this.#nodes.remove(ticket);
  }

  #probe(key: K): Ticket {
    const hash = this.#hash;
    return hash ? { key, code: hash(key), claimed: false } satisfies HashedKey<K> : key;
  }
}
