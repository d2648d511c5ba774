import { Buffer } from "node:buffer";
import { HashMap } from "../../collections/hash_map.ts";
import { Random } from "../../tests/_random.ts";
import { type Contenders, workload } from "../_harness.ts";
import { integers, shuffled } from "./_keys.ts";

/** Turns a key into one that a native `Map` can take. */
type Spell<K> = (key: K) => unknown;

function fillPlinth<K>(keys: K[]): HashMap<K, number> {
  const map = new HashMap<K, number>();
  for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
  return map;
}

function fillNative<K>(keys: K[], spell?: Spell<K>): Map<unknown, number> {
  const map = new Map<unknown, number>();
  for (let i = 0; i < keys.length; i++) map.set(spell ? spell(keys[i]) : keys[i], i);
  return map;
}

function setting<K>(keys: K[], spell?: Spell<K>): Contenders {
  return {
    plinth: () => fillPlinth(keys).size,
    rivals: { Map: () => fillNative(keys, spell).size },
  };
}

function getting<K>(keys: K[], spell?: Spell<K>): Contenders {
  const [ours, theirs, wanted] = [fillPlinth(keys), fillNative(keys, spell), shuffled(keys)];
  return {
    plinth: () => wanted.reduce((sum, key) => sum + ours.get(key)!, 0),
    rivals: {
      Map: () => wanted.reduce((sum, key) => sum + theirs.get(spell ? spell(key) : key)!, 0),
    },
  };
}

/** The keys are `Buffer`s so that, where there is no `toHex`, the rival has nothing to wrap. */
const toHex: Spell<Buffer> = "toHex" in Uint8Array.prototype
  ? (key) => key.toHex()
  : (key) => key.toString("hex");

function digests(count: number): Buffer[] {
  const bytes = Buffer.from(new Random().bytes(16 * count));
  return Array.from({ length: count }, (_, i) => bytes.subarray(16 * i, 16 * i + 16));
}

const GOALS = { rivals: ["Map"] };

workload("HashMap: set 1,000 number keys", GOALS, () => setting(integers(1_000)));
workload("HashMap: set 100,000 16-byte keys", GOALS, () => setting(digests(100_000), toHex));
workload("HashMap: get 100,000 16-byte keys", GOALS, () => getting(digests(100_000), toHex));
