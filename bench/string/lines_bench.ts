import { Buffer } from "node:buffer";
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { createInterface } from "node:readline";
import { LineSplitter, readLines } from "../../string/lines.ts";
import { Random } from "../../tests/_random.ts";
import { workload } from "../_harness.ts";
import { chunksOf } from "./_chunks.ts";

const CODE = "const return if (index) { } = options.length 0; // the value of => this.#size +";

/** 2 MiB or so, in lines of up to 15 words. */
function sourceText(): Buffer {
  const random = new Random(1);
  const words = CODE.split(" ");
  const line = () => Array.from({ length: random.below(16) }, () => random.pick(words)).join(" ");
  return Buffer.from(Array.from({ length: 50_000 }, () => `${line()}\n`).join(""));
}

function temporaryFile(bytes: Buffer): string {
  const folder = mkdtempSync(join(tmpdir(), "plinth-lines-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "text"), bytes);
  return join(folder, "text");
}

/** Depends on the number of lines and on the length of each. */
function digest(sum: number, line: string): number {
  return (sum * 31 + line.length + 1) | 0;
}

async function digestAll(lines: AsyncIterable<string>): Promise<number> {
  let sum = 0;
  for await (const line of lines) sum = digest(sum, line);
  return sum;
}

const target = "Deno" in globalThis || "Bun" in globalThis ? 1.7 : 1;

workload("readLines: a file of source code", { target, rivals: ["node:readline"] }, () => {
  const path = temporaryFile(sourceText());
  return {
    plinth: () => digestAll(readLines(createReadStream(path))),
    rivals: {
      "node:readline": () =>
        digestAll(createInterface({ input: createReadStream(path), crlfDelay: Infinity })),
    },
  };
});

workload("LineSplitter: source code", { rivals: ["decode and split"] }, () => {
  const chunks = chunksOf(sourceText());
  return {
    plinth() {
      const splitter = new LineSplitter();
      let sum = 0;
      for (const chunk of chunks) sum = splitter.push(chunk).reduce(digest, sum);
      return splitter.end().reduce(digest, sum);
    },
    rivals: {
      // It knows that every line ends in LF, and checks nothing.
      "decode and split"() {
        const decoder = new TextDecoder();
        let rest = "";
        let sum = 0;
        for (const chunk of chunks) {
          const lines = (rest + decoder.decode(chunk, { stream: true })).split("\n");
          rest = lines.pop()!;
          sum = lines.reduce(digest, sum);
        }
        return sum;
      },
    },
  };
});
