import { assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { MultiFinder, type StringOrBytes } from "../../string/multi_finder.ts";
import { Replacer, ReplaceStream } from "../../string/replace.ts";

const finder = new MultiFinder(["a"]);

Deno.test("a replacement has the kind of its text, and new bytes need no cast", () => {
  const shared = new Uint8Array(new SharedArrayBuffer(1));
  const results = {
    string: finder.replace("a", shared),
    bytes: finder.replace(shared, ["b"] as const),
    masked: finder.mask(shared),
    either: finder.mask("a" as StringOrBytes),
    pushed: new Replacer(finder, "b").push(shared),
    ended: new Replacer<Uint8Array>(finder, shared).end(),
    endedString: new Replacer<string>(finder, ({ needle }) => `${needle}`).end(),
  };
  assertType<
    IsExact<typeof results, {
      string: string;
      bytes: Uint8Array<ArrayBuffer>;
      masked: Uint8Array<ArrayBuffer>;
      either: string | Uint8Array<ArrayBuffer>;
      pushed: Uint8Array<ArrayBuffer>;
      ended: Uint8Array<ArrayBuffer>;
      endedString: string;
    }>
  >(true);
  assertEquals(new Blob([results.masked, results.pushed]).size, 2);
  // @ts-expect-error A mask is one text.
  assertThrows(() => finder.mask("a", () => ""), TypeError);
  // @ts-expect-error This replacer takes strings.
  new Replacer<string>(finder, "").push(shared);
});

Deno.test("a ReplaceStream takes its kind from the stream that is piped through it", async () => {
  const bytes = new Blob(["a"]).stream().pipeThrough(new ReplaceStream(finder, "b"));
  assertType<IsExact<typeof bytes, ReadableStream<Uint8Array<ArrayBuffer>>>>(true);
  const text = bytes.pipeThrough(new TextDecoderStream()).pipeThrough(
    new ReplaceStream(finder, ""),
  );
  assertType<IsExact<typeof text, ReadableStream<string>>>(true);
  assertEquals(await Array.fromAsync(text), ["b"]);
});
