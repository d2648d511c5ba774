/** Reads the replies of Redis's protocol, RESP2. See redis.ts. */
import type { ByteReader } from "@plinth/string/reader";

/** An error that Redis sends is a value too, since the replies after it are still good. */
export type Reply = string | number | bigint | Uint8Array | null | Error | Reply[];

export async function readReply(reader: ByteReader): Promise<Reply> {
  let line;
  try {
    line = await reader.readLine();
  } catch {
    // An error may quote a command's bytes, which need not be UTF-8. Any other failure comes again.
    line = new TextDecoder().decode(await reader.readUntil("\r\n"));
  }
  if (line === undefined) throw new Error("Redis closed the connection");
  const rest = line.slice(1);
  switch (line[0]) {
    case "+":
      return rest;
    case "-":
      return new Error(rest);
    case ":":
      return Number.isSafeInteger(+rest) ? +rest : BigInt(rest);
    case "$": {
      if (rest === "-1") return null;
      const value = await reader.read(+rest);
      await reader.skip("\r\n".length);
      return value!;
    }
    case "*": {
      if (rest === "-1") return null;
      const items = [];
      for (let left = +rest; left > 0; left--) items.push(await readReply(reader));
      return items;
    }
    default:
      throw new Error(`This is no reply from Redis: ${JSON.stringify(line.slice(0, 40))}`);
  }
}
