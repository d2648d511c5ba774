// Every contender gets the same chunks from a Node stream, in the way that suits it best.
import { Buffer } from "node:buffer";
import { Readable } from "node:stream";
import { finished, pipeline } from "node:stream/promises";
import busboy from "busboy";
import { byteStream } from "it-byte-stream";
import RedisParser from "redis-parser";
import { fromStream } from "strtok3";
import tar from "tar-stream";
import { readReply } from "../../examples/redis_replies.ts";
import { entriesOf } from "../../examples/tar_entries.ts";
import { ByteReader } from "../../string/reader.ts";
import { Random } from "../../tests/_random.ts";
import { workload } from "../_harness.ts";
import { chunksOf } from "./_chunks.ts";

const streamOf = (chunks: Buffer[]) => Readable.from(chunks, { objectMode: false });
const mix = (sum: number, value: number) => (sum * 31 + value) | 0;

const FRAMES = 20_000;

workload("ByteReader: frames of 20 to 200 bytes", {
  target: 3,
  rivals: ["strtok3", "it-byte-stream"],
}, () => {
  const random = new Random(1);
  const chunks = chunksOf(Buffer.concat(Array.from({ length: FRAMES }, () => {
    const frame = Buffer.from(random.bytes(2 + random.between(20, 200)));
    frame.writeUInt16BE(frame.length - 2);
    return frame;
  })));
  const digest = (sum: number, frame: Uint8Array) => mix(sum, frame[frame.length - 1]);
  return {
    async plinth() {
      const reader = new ByteReader(streamOf(chunks));
      let sum = 0;
      for (let i = 0; i < FRAMES; i++) {
        const head = (await reader.read(2))!;
        sum = digest(sum, (await reader.read(head[0] << 8 | head[1]))!);
      }
      return sum;
    },
    rivals: {
      // It reads into the caller's memory, which is reused here.
      async strtok3() {
        const tokenizer = await fromStream(streamOf(chunks));
        const [head, room] = [new Uint8Array(2), new Uint8Array(200)];
        let sum = 0;
        for (let i = 0; i < FRAMES; i++) {
          await tokenizer.readBuffer(head);
          const frame = room.subarray(0, head[0] << 8 | head[1]);
          await tokenizer.readBuffer(frame);
          sum = digest(sum, frame);
        }
        return sum;
      },
      async "it-byte-stream"() {
        const bytes = byteStream({ source: streamOf(chunks), sink: async () => {} });
        let sum = 0;
        for (let i = 0; i < FRAMES; i++) {
          const head = await bytes.read({ bytes: 2 });
          sum = digest(sum, (await bytes.read({ bytes: head.getUint16(0) })).subarray());
        }
        return sum;
      },
    },
  };
});

const REPLIES = 20_000;

workload("ByteReader: Redis replies", { target: 0.7, rivals: ["redis-parser"] }, () => {
  const random = new Random(1);
  const value = () => {
    const text = random.pick(["user:", "Größe ", "запрос ", "{}"]).repeat(random.between(1, 20));
    return `$${Buffer.byteLength(text)}\r\n${text}\r\n`;
  };
  const list = (length = random.between(1, 8)) =>
    `*${length}\r\n${Array.from({ length }, value).join("")}`;
  const count = () => `:${random.below(100_000)}\r\n`;
  const kinds = [value, value, value, value, () => "$-1\r\n", () => "+OK\r\n", count, list];
  const replies = Array.from({ length: REPLIES }, () => random.pick(kinds)());
  const chunks = chunksOf(Buffer.from(replies.join("")));
  // The example gives each value as bytes, and the job is to have it as text.
  const decoder = new TextDecoder();
  function digest(sum: number, reply: unknown): number {
    if (Array.isArray(reply)) return reply.reduce(digest, sum);
    const value = reply instanceof Uint8Array ? decoder.decode(reply) : reply;
    return mix(sum, typeof value === "string" ? value.length : Number(value));
  }
  return {
    async plinth() {
      const reader = new ByteReader(streamOf(chunks));
      let sum = 0;
      for (let i = 0; i < REPLIES; i++) sum = digest(sum, await readReply(reader));
      return sum;
    },
    rivals: {
      // It calls back, and so needs no promise for a reply.
      async "redis-parser"() {
        let sum = 0;
        const returnReply = (reply: unknown) => sum = digest(sum, reply);
        const parser = new RedisParser({ returnReply, returnError() {} });
        await finished(streamOf(chunks).on("data", (chunk) => parser.execute(chunk)));
        return sum;
      },
    },
  };
});

/** A file's header and content in the ustar format. */
function tarEntry(path: string, content: Uint8Array): Buffer {
  const entry = Buffer.alloc(512 + Math.ceil(content.length / 512) * 512);
  const octal = (value: number, digits: number) => `${value.toString(8).padStart(digits, "0")}\0`;
  entry.write(path);
  entry.write(`${octal(0o644, 7).repeat(3)}${octal(content.length, 11).repeat(2)}        0`, 100);
  entry.write("ustar\x0000", 257);
  entry.write(octal(entry.subarray(0, 512).reduce((sum, byte) => sum + byte), 6), 148);
  entry.set(content, 512);
  return entry;
}

workload("ByteReader: a tar of 10,000 small files", { target: 2, rivals: ["tar-stream"] }, () => {
  const random = new Random(1);
  const content = random.bytes(2000);
  const entries = Array.from({ length: 10_000 }, (_, i) => {
    const path = `${random.pick(["src", "docs/größe", "tests/данные"])}/file_${i}.txt`;
    return tarEntry(path, content.subarray(random.below(2000)));
  });
  const chunks = chunksOf(Buffer.concat([...entries, Buffer.alloc(1024)]));
  return {
    async plinth() {
      const reader = new ByteReader(streamOf(chunks));
      let sum = 0;
      for await (const { path, size } of entriesOf(reader)) {
        sum = mix(sum, path.length);
        for await (const chunk of reader.chunks(size)) sum += chunk.length;
      }
      return sum;
    },
    rivals: {
      async "tar-stream"() {
        let sum = 0;
        const extract = tar.extract();
        extract.on("entry", ({ name }, body, next) => {
          sum = mix(sum, name.length);
          body.on("data", (chunk) => void (sum += (chunk as Buffer).length)).on("end", next);
        });
        await new Promise<void>((resolve) => streamOf(chunks).pipe(extract).on("finish", resolve));
        return sum;
      },
    },
  };
});

workload("ByteReader: an upload of 100 MB", { target: 2, rivals: ["busboy"] }, () => {
  const boundary = "----WebKitFormBoundary7MA4YWxkTrZu0gW";
  const random = new Random(1);
  const binary = random.bytes(1e6);
  const text = random.bytes(1e6, Buffer.from("the quick brown fox, 0123456789 -- THE END.\r\n"));
  const parts = [binary, text, binary, binary].flatMap((block, i) => [
    Buffer.from(
      `--${boundary}\r\nContent-Disposition: form-data; name="f"; filename="${i}"\r\n\r\n`,
    ),
    Buffer.alloc(25e6, block),
    Buffer.from("\r\n"),
  ]);
  const chunks = chunksOf(Buffer.concat([...parts, Buffer.from(`--${boundary}--\r\n`)]));
  return {
    async plinth() {
      const reader = new ByteReader(streamOf(chunks));
      const sizes: Record<string, number> = {};
      await reader.readUntil(`--${boundary}`);
      while (await reader.readLine() === "") {
        const head = new TextDecoder().decode(await reader.readUntil("\r\n\r\n"));
        const name = /filename="(.*?)"/.exec(head)![1];
        sizes[name] = 0;
        for await (const chunk of reader.chunksUntil(`\r\n--${boundary}`)) {
          sizes[name] += chunk.length;
        }
      }
      return sizes;
    },
    rivals: {
      async busboy() {
        const sizes: Record<string, number> = {};
        const form = busboy({
          headers: { "content-type": `multipart/form-data; boundary=${boundary}` },
        });
        form.on("file", (_: string, file: Readable, { filename }: { filename: string }) => {
          sizes[filename] = 0;
          file.on("data", (chunk) => sizes[filename] += chunk.length);
        });
        await pipeline(streamOf(chunks), form);
        return sizes;
      },
    },
  };
});
