import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import {
  Base64DecoderStream,
  Base64EncoderStream,
  decodeBase64,
  encodeBase64,
} from "@plinth/string/base64";
import { Random } from "../_random.ts";

const utf8 = (text: string) => new TextEncoder().encode(text);

async function through(stream: TransformStream, chunks: unknown[]): Promise<unknown[]> {
  return await Array.fromAsync(ReadableStream.from(chunks).pipeThrough(stream));
}

Deno.test("base64: the examples of RFC 4648", () => {
  const texts = ["", "Zg==", "Zm8=", "Zm9v", "Zm9vYg==", "Zm9vYmE=", "Zm9vYmFy"];
  texts.forEach((text, length) => {
    const plain = "foobar".slice(0, length);
    assertEquals(encodeBase64(plain), text);
    assertEquals(decodeBase64(text, { strict: true }), utf8(plain));
    assertEquals(decodeBase64(utf8(text)), utf8(plain));
  });
  assertEquals(encodeBase64(Uint8Array.of(0x14, 0xfb, 0x9c, 0x03, 0xd9, 0x7e)), "FPucA9l+");
});

Deno.test("base64: a string is encoded as UTF-8", () => {
  assertEquals(["ß", "😀", "\ud800"].map((text) => encodeBase64(text)), [
    "w58=",
    "8J+YgA==",
    "77+9",
  ]);
});

Deno.test("base64: each alphabet has its digits and its default padding", () => {
  const bytes = Uint8Array.of(0xfb, 0xff);
  for (
    const [alphabet, text] of [["base64", "+/8="], ["base64url", "-_8="], ["base64imap", "+,8"]]
  ) {
    const bare = text.slice(0, 3);
    assertEquals(encodeBase64(bytes, { alphabet }), text);
    assertEquals(encodeBase64(bytes, { alphabet, omitPadding: true }), bare);
    assertEquals(encodeBase64(bytes, { alphabet, omitPadding: false }), `${bare}=`);
    for (const form of [bare, `${bare}=`]) {
      assertEquals(decodeBase64(form, { alphabet }), bytes);
      const strictly = () => decodeBase64(form, { alphabet, strict: true });
      if (form === text) assertEquals(strictly(), bytes);
      else assertThrows(strictly, SyntaxError, "at index 3");
    }
  }
});

Deno.test("base64: white space and stray bits pass unless strict", () => {
  assertEquals(decodeBase64(" Z\tm\n9\fv\rYg = = "), utf8("foob"));
  assertEquals(decodeBase64("Zh=="), utf8("f"));
  assertThrows(() => decodeBase64("Zm9v\n", { strict: true }), SyntaxError, '"\\n" at index 4');
  assertThrows(() => decodeBase64("Zh==", { strict: true }), SyntaxError, "digit at index 1");
});

Deno.test("base64: bad text is a SyntaxError with its index", () => {
  const cases = [
    ["aaa}", 'unexpected "}" at index 3'],
    ["====", 'unexpected "=" at index 0'],
    ["Z===", 'unexpected "=" at index 1'],
    ["Zm9v=", 'unexpected "=" at index 4'],
    ["Zm8==", 'unexpected "=" at index 4'],
    ["Zg==Zg==", 'unexpected "Z" at index 4'],
    ["Zg=", 'missing "=" at index 3'],
    ["Zm9vY", "unexpected end at index 5"],
    ["Zg\v", 'unexpected "\\u000b" at index 2'],
    ["Zmŧv", "unexpected non-ASCII character at index 2"],
    ["\ufeffZm9v", "unexpected non-ASCII character at index 0"],
  ];
  for (const [text, message] of cases) {
    assertThrows(() => decodeBase64(text), SyntaxError, `Cannot decode base64: ${message}`);
    assertThrows(() => decodeBase64(utf8(text)), SyntaxError, message);
  }
  assertThrows(() => decodeBase64("+/8=", { alphabet: "base64url" }), SyntaxError, "index 0");
  assertThrows(() => decodeBase64("+/8", { alphabet: "base64imap" }), SyntaxError, "index 1");
});

Deno.test("base64: a wrong argument is a TypeError", async () => {
  for (const call of [encodeBase64, decodeBase64]) {
    for (const data of [null, 1, [1], new Uint16Array(1)]) {
      assertThrows(() => call(data), TypeError, "a string or a Uint8Array");
    }
    assertThrows(() => call("", "base64url"), TypeError, "options must be an object");
    assertThrows(() => call("", { alphabet: "hex" }), TypeError, 'found "hex"');
    assertThrows(() => call("", { strict: 1, omitPadding: 1 }), TypeError, "must be a boolean");
  }
  assertThrows(() => new Base64EncoderStream({ alphabet: "hex" }), TypeError);
  await assertRejects(() => through(new Base64EncoderStream(), ["a"]), TypeError, "a chunk");
  await assertRejects(() => through(new Base64DecoderStream(), [1]), TypeError, "a chunk");
});

Deno.test("base64: takes a Buffer, a view or another realm's array, and leaves it intact", () => {
  for (const length of [5, 500]) {
    const bytes = new Random(length).bytes(length);
    const expected = Buffer.from(bytes).toString("base64");
    const foreign = runInNewContext("Uint8Array").from(bytes);
    for (
      const data of [Buffer.from(bytes), Uint8Array.of(1, ...bytes, 2).subarray(1, -1), foreign]
    ) {
      assertEquals(encodeBase64(data), expected);
      assertEquals([...data], [...bytes]);
    }
  }
});

Deno.test("base64: 100 MB goes there and back", () => {
  const bytes = Buffer.alloc(100e6, new Random(1).bytes(1001));
  assert(bytes.equals(decodeBase64(encodeBase64(bytes))));
});

Deno.test("base64: the streams take the functions' options", async () => {
  const options = { alphabet: "base64url", omitPadding: true };
  const chunks = [[0xfb], [], [0xff, 0xfe, 0xfb], [0xff]].map((bytes) => Uint8Array.from(bytes));
  assertEquals((await through(new Base64EncoderStream(options), chunks)).join(""), "-__--_8");
  const decoded = await through(new Base64DecoderStream(options), ["-_", utf8("_--"), "", "_8"]);
  assertEquals(Buffer.concat(decoded), Buffer.concat(chunks));
  await assertRejects(
    () => through(new Base64DecoderStream({ strict: true }), ["Zm9v", "Zg"]),
    SyntaxError,
    'missing "=" at index 6',
  );
});
