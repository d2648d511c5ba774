/**
 * A Redis client with `GET`, `SET` and pipelines. As a program, it sends one command to the server
 * at a port of this machine, or at a Unix socket.
 *
 *   deno run --allow-net=127.0.0.1 examples/redis.ts 6379 SET greeting hello
 */
import { ByteReader } from "@plinth/string/reader";
import { readReply, type Reply } from "./redis_replies.ts";

type Command = (string | Uint8Array<ArrayBuffer>)[];

export class Redis {
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;
  readonly #reader: ByteReader;
  /** Replies come in the order of their commands, so each pipeline waits for the one before. */
  #latest: Promise<Reply[]> = Promise.resolve([]);

  constructor(connection: Deno.Conn) {
    this.#writer = connection.writable.getWriter();
    this.#reader = new ByteReader(connection.readable);
  }

  async get(key: string): Promise<Uint8Array | null> {
    return await this.send(["GET", key]) as Uint8Array | null;
  }

  async set(key: string, value: Command[number]): Promise<void> {
    await this.send(["SET", key, value]);
  }

  /** Sends one command, and throws if the reply is an error. */
  async send(command: Command): Promise<Reply> {
    const [reply] = await this.pipeline([command]);
    if (reply instanceof Error) throw reply;
    return reply;
  }

  /** Sends all the commands at once, and gives a reply for each. */
  pipeline(commands: Command[]): Promise<Reply[]> {
    // After a broken reply the stream is out of step, so every later pipeline fails too.
    return this.#latest = this.#latest.then(async () => {
      await this.#writer.write(await new Blob(commands.flatMap(encode)).bytes());
      const replies = [];
      while (replies.length < commands.length) replies.push(await readReply(this.#reader));
      return replies;
    });
  }

  /** Closes the connection. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.#reader.cancel();
  }
}

function encode(command: Command): Command {
  const encoder = new TextEncoder();
  const words = command.map((word) => typeof word === "string" ? encoder.encode(word) : word);
  return [
    `*${words.length}\r\n`,
    ...words.flatMap((word) => [`$${word.length}\r\n`, word, "\r\n"]),
  ];
}

function show(reply: Reply): string {
  if (Array.isArray(reply)) return reply.map(show).join("\n");
  return reply instanceof Uint8Array ? new TextDecoder().decode(reply) : `${reply}`;
}

if (import.meta.main) {
  const [place, ...command] = Deno.args;
  if (command.length === 0) {
    console.error("Give a port or the path of a socket, and then a command");
    Deno.exit(2);
  }
  const connection = /^\d+$/.test(place)
    ? await Deno.connect({ hostname: "127.0.0.1", port: Number(place) })
    : await Deno.connect({ transport: "unix", path: place });
  await using redis = new Redis(connection);
  console.log("%s", show(await redis.send(command)));
}
