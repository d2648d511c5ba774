import { assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { toAsciiLowerCase, trimAscii } from "../../string/ascii.ts";
import { findFirstOf, type StringOrBytes } from "../../string/find.ts";
import { cut, split, splitAnyInto } from "../../string/split.ts";
import { StringBuffer } from "../../string/string_buffer.ts";

Deno.test("a result has the kind of its text, and never its literal type", () => {
  const bytes = new Uint8Array(1);
  const either = bytes as StringOrBytes;
  const results = {
    string: trimAscii(" a "),
    view: trimAscii(bytes),
    either: trimAscii(either),
    copy: toAsciiLowerCase(new Uint8Array(new SharedArrayBuffer(1))),
    fields: split(bytes, ","),
    halves: cut("a", ","),
  };
  assertType<
    IsExact<typeof results, {
      string: string;
      view: Uint8Array<ArrayBuffer>;
      either: StringOrBytes;
      copy: Uint8Array<ArrayBuffer>;
      fields: Uint8Array<ArrayBuffer>[];
      halves: [string, string | undefined];
    }>
  >(true);
  splitAnyInto(bytes, bytes, new Array<Uint8Array>(2));
  splitAnyInto("a", ",", new Array<string>(2));
  // @ts-expect-error The fields of a string are strings.
  splitAnyInto("a", ",", new Array<Uint8Array>(2));
  // @ts-expect-error Bytes cannot be looked for in a string.
  assertThrows(() => findFirstOf("a", bytes), TypeError);
});

Deno.test("a StringBuffer checks a literal format", () => {
  const buffer = new StringBuffer().setFormat("%s %d", "a", 1).appendFormat("%d" as string, 1);
  // @ts-expect-error %d takes a number.
  assertThrows(() => buffer.appendFormat("%d", "one"), TypeError);
  // @ts-expect-error An argument is missing.
  assertThrows(() => buffer.setFormat("%s"), TypeError);
});

Deno.test("a text's type parameter is judged by its constraint", () => {
  const inBytes = <T extends Uint8Array>(text: T) => findFirstOf(text, Uint8Array.of(2));
  assertEquals(inBytes(Uint8Array.of(1, 2)), 1);
  // @ts-expect-error Bytes cannot be looked for in a string.
  const inString = <T extends string>(text: T) => findFirstOf(text, Uint8Array.of(2));
  assertThrows(() => inString("a"), TypeError);
});
