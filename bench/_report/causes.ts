/** Why a job loses or misses its target, by the job's name. The page is not built without it. */
export const CAUSES: Record<string, string> = Object.fromEntries([
  because(
    ["LruCache: get or set, 1,000 string keys", "LruCache: get or set, 100,000 string keys"],
    "Most of the time goes to a native `Map`, as the rivals' does, and a bare cache on one only " +
      "ties them. Plinth also counts hits, and checks for deadlines, loads and open iterators.",
  ),
  because(
    ["LruCache: get, and set on a miss, in 1,000 string keys with a ttl"],
    "Plinth reads the clock at each hit. lru-cache reuses a reading until a timer fires, and so " +
      "can return an expired entry.",
  ),
  because(
    ["LruCache: get, and set on a miss, in 1,000 [string, number] keys"],
    "A miss and the `set` after it each hash the tuple, since the index keeps nothing between calls.",
  ),
  because(
    ["PriorityQueue: push 100,000, then pop them all"],
    "Keeping ties in their order of arrival moves a third array, which flatqueue lacks.",
  ),
  because(
    ["Deque: steady queue of 1,000 objects"],
    "Each call goes through a second object and keeps a size and a count of changes, where " +
      "denque moves one index.",
  ),
  because(
    ["Deque: make one, push three, pop three"],
    "A `Deque` is five objects to denque's two. The proxy that lets tests compare it costs " +
      "about half of denque's whole job, and more on Bun.",
  ),
  because(
    ["SortedMap: make one, set three"],
    "A small map is a tree with one leaf, whose two arrays have to grow, and that same proxy.",
  ),
  because(
    ["HashMap: make one, set three string keys"],
    "A `HashMap` is a table, an index, their arrays and the proxy, where the engine makes a " +
      "`Map` natively.",
  ),
  because(
    ["Log: the cost in a Fastify request", "Log: the cost in a Fastify request, buffered"],
    "On Deno and Node, over half of pino's cost is writing to the file and Fastify's own work, " +
      "which Plinth pays too. The rest is spread over checks that pino does not make.",
  ),
  because(
    [
      "Log: a JSON line with two fields and two format arguments",
      "Log: JSON lines to a file, with a 4 KiB buffer",
    ],
    "Each key and value passes the one walk that hides secrets, and no key's text is cached.",
  ),
  because(
    ["Log: a request, with its own logger and two lines"],
    "Plinth checks each nested key and string in JavaScript, for secrets, limits and terminal " +
      "escapes, where pino hands the object to `JSON.stringify`.",
  ),
  because(
    ["Log: a new error each time, from 200 places"],
    "Plinth copies the error, and searches its stack for passwords and private keys, before it " +
      "writes it.",
  ),
  because(
    ["ByteReader: frames of 20 to 200 bytes"],
    "Each frame costs two promises and two views, which is nearly all of the time.",
  ),
  because(
    ["ByteReader: Redis replies"],
    "Each line and each value is awaited, where redis-parser calls back from one synchronous " +
      "loop. The awaits alone take about as long as its whole parse.",
  ),
  because(
    ["ByteReader: a tar of 10,000 small files"],
    "Much of the time goes to each header's checksum and fields, which tar-stream also reads.",
  ),
  because(
    ["ByteReader: an upload of 100 MB"],
    "The search is bound by memory, since each chunk is copied into Wasm's memory.",
  ),
  because(
    ["MultiFinder: match and replace 2,500 words in bytes"],
    "Each byte costs one lookup in a table that is larger than the first-level cache.",
  ),
  because(
    ["ReplaceStream: mask 20 secrets in chunks of 64 KiB"],
    "The search is under half of the time. The rest is the stream, and a new array for each " +
      "chunk, which the rivals make too.",
  ),
  because(
    ["Finder: each position of a word in source code"],
    "With sparse matches, copying each piece into Wasm's memory and scanning it takes about as " +
      "long as Bun's whole native search.",
  ),
  because(
    ["sprintf: mixed %s %d %x %f with widths and precisions"],
    "Three quarters of the time goes to writing the result's characters and digits, one by one.",
  ),
].flat());

function because(jobs: string[], cause: string): [job: string, cause: string][] {
  return jobs.map((job) => [job, cause]);
}
