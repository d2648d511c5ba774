/**
 * Base64 in three alphabets, whole or as streams.
 *
 * The work goes to `Uint8Array`'s own base64 methods where the runtime has them, else to `Buffer`,
 * else to portable code. Results and errors are the same on all three.
 *
 * ```ts
 * import { decodeBase64, encodeBase64 } from "@plinth/string/base64";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(encodeBase64("ß"), "w58=");
 * assertEquals(decodeBase64("w58="), new Uint8Array([0xc3, 0x9f]));
 * ```
 *
 * @module
 */
import {
  type Base64Alphabet,
  DECODE,
  type DecodeBase64Options,
  ENCODE,
  type EncodeBase64Options,
  padsByDefault,
  readAlphabet,
  readFlag,
} from "./_base64/alphabet.ts";
import { chunkDecoder, chunkEncoder } from "./_base64/chunks.ts";
import { decode, encode } from "./_base64/codec.ts";
import { readInput } from "./_base64/input.ts";
import { lineWrapperFor } from "./_base64/wrap.ts";
import { nativeCodec } from "./_base64/native.ts";
import { LateTransformStream } from "./_text/stream.ts";
import { toBytes } from "./_text/utf8.ts";

export type { Base64Alphabet, DecodeBase64Options, EncodeBase64Options };

function pads(options: EncodeBase64Options | undefined, alphabet: Base64Alphabet): boolean {
  const omit = readFlag(options?.omitPadding, ENCODE, "omitPadding");
  return omit === undefined ? padsByDefault(alphabet) : !omit;
}

function isStrict(options: DecodeBase64Options | undefined): boolean {
  return readFlag(options?.strict, DECODE, "strict") ?? false;
}

/**
 * Encodes bytes, or a string's UTF-8, in linear time. The bytes may be an `ArrayBuffer`, or any
 * view of one, which stands for the memory that it covers.
 *
 * ```ts
 * import { encodeBase64 } from "@plinth/string/base64";
 * import { assertEquals } from "@std/assert";
 *
 * const bytes = new Uint8Array([0xfb, 0xff]);
 * assertEquals(encodeBase64(bytes), "+/8=");
 * assertEquals(encodeBase64(bytes, { alphabet: "base64url", omitPadding: true }), "-_8");
 * assertEquals(encodeBase64(new ArrayBuffer(6), { lineLength: 4 }), "AAAA\nAAAA");
 * ```
 *
 * @throws {RangeError} For a `lineLength` that is not a whole number from 1 up.
 */
export function encodeBase64(
  data: string | ArrayBufferLike | ArrayBufferView,
  options?: EncodeBase64Options,
): string {
  const alphabet = readAlphabet(options, ENCODE);
  const wrap = lineWrapperFor(options);
  const bytes = toBytes(readInput(data, ENCODE, "data"), ENCODE, "data");
  const text = encode(nativeCodec(), bytes, alphabet, pads(options, alphabet));
  return wrap === undefined ? text : wrap(text);
}

/**
 * Decodes `text` into a plain `Uint8Array` that owns its memory, in linear time. Unless `strict` is
 * set, a leading BOM and ASCII white space are skipped and padding is optional. The text may also
 * be ASCII in an `ArrayBuffer` or any view.
 *
 * ```ts
 * import { decodeBase64 } from "@plinth/string/base64";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * assertEquals(decodeBase64("AQID\r\nBA"), new Uint8Array([1, 2, 3, 4]));
 * assertThrows(() => decodeBase64("aaa}"), SyntaxError, 'unexpected "}" at index 3');
 * ```
 *
 * @throws {SyntaxError} For anything else, with its index. For a digit of another alphabet, the
 * message names the `alphabet` to set. For a `data:` URL, it says to pass what follows the comma.
 */
export function decodeBase64(
  text: string | ArrayBufferLike | ArrayBufferView,
  options?: DecodeBase64Options,
): Uint8Array<ArrayBuffer> {
  const alphabet = readAlphabet(options, DECODE);
  return decode(nativeCodec(), readInput(text, DECODE, "text"), alphabet, isStrict(options));
}

/**
 * {@linkcode encodeBase64} for `pipeThrough`, in constant memory. The strings that come out join to
 * the same text however the bytes are chunked. It takes no strings.
 *
 * ```ts
 * import { Base64EncoderStream } from "@plinth/string/base64";
 * import { assertEquals } from "@std/assert";
 *
 * const stream = new Blob(["fo", "ob"]).stream().pipeThrough(new Base64EncoderStream());
 * assertEquals((await Array.fromAsync(stream)).join(""), "Zm9vYg==");
 * ```
 *
 * @throws {TypeError} When constructed in a runtime that has no `TransformStream`.
 */
export class Base64EncoderStream
  extends LateTransformStream<ArrayBufferLike | ArrayBufferView, string> {
  /** Takes the options of {@linkcode encodeBase64}. */
  constructor(options?: EncodeBase64Options) {
    const alphabet = readAlphabet(options, ENCODE);
    super(
      "Base64EncoderStream",
      chunkEncoder(nativeCodec(), alphabet, pads(options, alphabet), lineWrapperFor(options)),
    );
  }
}

/**
 * {@linkcode decodeBase64} for `pipeThrough`, in constant memory. The bytes, or the error and its
 * index, are the same however the text is chunked.
 *
 * ```ts
 * import { Base64DecoderStream } from "@plinth/string/base64";
 * import { assertEquals } from "@std/assert";
 *
 * const stream = ReadableStream.from(["Zm9", "vYg=", "="]).pipeThrough(new Base64DecoderStream());
 * assertEquals(await new Response(stream).text(), "foob");
 * ```
 *
 * @throws {TypeError} When constructed in a runtime that has no `TransformStream`.
 */
export class Base64DecoderStream
  extends LateTransformStream<string | ArrayBufferLike | ArrayBufferView, Uint8Array<ArrayBuffer>> {
  /** Takes the options of {@linkcode decodeBase64}. */
  constructor(options?: DecodeBase64Options) {
    super(
      "Base64DecoderStream",
      chunkDecoder(nativeCodec(), readAlphabet(options, DECODE), isStrict(options)),
    );
  }
}
