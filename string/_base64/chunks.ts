/**
 * The transformers of the base64 streams. Each holds less than one group, of three bytes or four
 * digits, between chunks, and never puts out an empty chunk.
 */
import { wrongType } from "../_text/checks.ts";
import { part, type StringOrBytes } from "../_text/kinds.ts";
import type { ChunkTransformer } from "../_text/stream.ts";
import { type Base64Alphabet, DECODE, ENCODE } from "./alphabet.ts";
import { decodeNatively, encode, encodedText } from "./codec.ts";
import { bomLength, readInput, UTF8_BOM, viewOf } from "./input.ts";
import type { WrapLines } from "./wrap.ts";
import type { NativeCodec } from "./native.ts";
import { PortableDecoder } from "./portable.ts";

export function chunkEncoder(
  native: NativeCodec | null,
  alphabet: Base64Alphabet,
  pad: boolean,
  wrap: WrapLines = (piece) => piece,
): ChunkTransformer<unknown, string> {
  const group = new Uint8Array(3);
  let held = 0;
  return {
    transform(data, output) {
      const chunk = viewOf(data);
      if (!chunk) {
        throw wrongType(ENCODE, "a chunk", "a Uint8Array, or an ArrayBuffer or any view", data);
      }
      let start = 0;
      if (held > 0) {
        while (held < 3 && start < chunk.length) group[held++] = chunk[start++];
        if (held < 3) return;
        output.enqueue(wrap(encode(native, group, alphabet)));
      }
      held = (chunk.length - start) % 3;
      const end = chunk.length - held;
      group.set(chunk.subarray(end));
      if (start < end) output.enqueue(wrap(encode(native, chunk.subarray(start, end), alphabet)));
    },
    flush(output) {
      if (held > 0) output.enqueue(wrap(encode(native, group.subarray(0, held), alphabet, pad)));
    },
  };
}

export function chunkDecoder(
  native: NativeCodec | null,
  alphabet: Base64Alphabet,
  strict: boolean,
): ChunkTransformer<unknown, Uint8Array<ArrayBuffer>> {
  const decoder = new PortableDecoder(alphabet, strict);
  let mayHaveBom = !strict;
  let bomBytes = 0;

  /** Takes a BOM off the start of the input. Its bytes may lie in several chunks. */
  function skipBom(chunk: StringOrBytes): StringOrBytes {
    if (chunk.length === 0) return chunk;
    let at = 0;
    if (typeof chunk === "string") {
      at = bomBytes === 0 ? bomLength(chunk) : 0;
      decoder.skip(at);
    } else {
      for (; at < chunk.length && chunk[at] === UTF8_BOM[bomBytes]; at++) bomBytes++;
      if (bomBytes === UTF8_BOM.length) decoder.skip(bomBytes);
      else if (at === chunk.length) return "";
    }
    endBom();
    return part(chunk, at);
  }

  /** Stops looking for a BOM. An unfinished one goes to the decoder as U+FFFD, to be refused. */
  function endBom(): void {
    mayHaveBom = false;
    if (bomBytes > 0 && bomBytes < UTF8_BOM.length) decoder.write("\ufffd");
  }

  function write(text: string, output: { enqueue(bytes: Uint8Array<ArrayBuffer>): void }): void {
    if (text === "") return;
    const bytes = decoder.write(text);
    if (bytes.length > 0) output.enqueue(bytes);
  }

  return {
    transform(chunk, output) {
      const input = readInput(chunk, DECODE, "a chunk");
      const text = encodedText(mayHaveBom ? skipBom(input) : input);
      let start = decoder.missing;
      write(text.slice(0, start), output);
      // The last group may hold padding, which the portable decoder must see.
      const length = (text.length - start - (text.endsWith("=") ? 1 : 0)) & ~3;
      // Text with line breaks would be decoded natively only to fail the check of its length.
      if (decoder.missing === 0 && length > 0 && !text.includes("\n")) {
        const groups = text.slice(start, start + length);
        const bytes = decodeNatively(native, groups, alphabet);
        // Only text that is all digits gives this many bytes.
        if (bytes?.length === length / 4 * 3) {
          output.enqueue(bytes);
          decoder.skipGroups(groups);
          start += length;
        }
      }
      write(text.slice(start), output);
    },
    flush() {
      endBom();
      decoder.end();
    },
  };
}
