// `Response`, `Blob` and `crypto.subtle` take only bytes whose type rules out shared memory.
import { assert, assertEquals } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import {
  toAsciiLowerCase,
  toAsciiUpperCase,
  trimAscii,
  trimAsciiEnd,
  trimAsciiStart,
} from "../../string/ascii.ts";
import { Base64DecoderStream, decodeBase64 } from "../../string/base64.ts";
import { toCString } from "../../string/c_string.ts";
import { chomp, mid, reverse } from "../../string/extract.ts";
import { unquoteBytes } from "../../string/quote.ts";
import { cut, split, splitAny } from "../../string/split.ts";
import { StringBuffer } from "../../string/string_buffer.ts";

const plain = new TextEncoder().encode("QUJD");
const shared = new Uint8Array(new SharedArrayBuffer(4));
shared.set(plain);

Deno.test("new bytes are typed as an ArrayBuffer's, even if they were made from shared memory", async () => {
  const decoded = ReadableStream.from([shared]).pipeThrough(new Base64DecoderStream());
  const copies = [
    toAsciiLowerCase(shared),
    toAsciiUpperCase(shared),
    reverse(shared),
    toCString(shared),
    decodeBase64(shared),
    unquoteBytes(shared, "uri"),
    new StringBuffer("QUJD").toBytes(),
    ...await Array.fromAsync(decoded),
  ];
  assertType<IsExact<typeof copies, Uint8Array<ArrayBuffer>[]>>(true);
  for (const copy of copies) {
    assert(copy.buffer instanceof ArrayBuffer);
    assertEquals(await new Response(copy).bytes(), copy);
    assertEquals(new Blob([copy]).size, copy.length);
    assertEquals((await crypto.subtle.digest("SHA-256", copy)).byteLength, 32);
  }
});

function viewsOf<Memory extends ArrayBufferLike>(bytes: Uint8Array<Memory>) {
  return [
    trimAscii(bytes),
    trimAsciiStart(bytes),
    trimAsciiEnd(bytes),
    chomp(bytes),
    mid(bytes, 1),
    cut(bytes, "U")[0],
    ...split(bytes, "U"),
    ...splitAny(bytes, "UJ"),
  ];
}

Deno.test("a view is typed with its input's memory", () => {
  const [ofPlain, ofShared] = [viewsOf(plain), viewsOf(shared)];
  const ofEither = viewsOf(plain as Uint8Array);
  assertType<IsExact<typeof ofPlain, Uint8Array<ArrayBuffer>[]>>(true);
  assertType<IsExact<typeof ofShared, Uint8Array<SharedArrayBuffer>[]>>(true);
  assertType<IsExact<typeof ofEither, Uint8Array[]>>(true);
  assert([...ofPlain, ...ofEither].every((view) => view.buffer === plain.buffer));
  assert(ofShared.every((view) => view.buffer === shared.buffer));
  assertEquals(new Blob(ofPlain).size, ofPlain.reduce((size, view) => size + view.length, 0));
  // @ts-expect-error A view of shared memory is no BlobPart.
  ofShared satisfies BlobPart[];
});
