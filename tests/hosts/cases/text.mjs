const ascii = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

export default {
  "UTF-8 is written and read"({ readCString, split, toCString }, { equal }) {
    equal(toCString("é😀\ud83d"), ascii("\xc3\xa9\xf0\x9f\x98\x80\xef\xbf\xbd\0"));
    equal(readCString(ascii("\xc3\xa9\xff")), "é\ufffd");
    equal(split(ascii("a\xc3\xa9b"), "é"), [ascii("a"), ascii("b")]);
    equal(toCString("a") instanceof Uint8Array, true);
  },

  "text is reversed, or the error says what to provide"({ reverse }, { equal, throws }) {
    equal(reverse("aя字😀"), "😀字яa");
    if (globalThis.Intl?.Segmenter) equal(reverse("e\u0301a"), "ae\u0301");
    else throws(() => reverse("e\u0301a"), TypeError, "Intl.Segmenter");
  },

  async "lines are read"({ LineSplitter, readLines }, { equal, throws }) {
    const lines = [];
    for await (const line of readLines([ascii("\xff\xfea\0\r"), ascii("\0\n\0b\0")])) {
      lines.push(line);
    }
    equal(lines, ["a", "b"]);
    const splitter = new LineSplitter();
    equal(splitter.push(ascii("\xc3\xa9\n\xff")), ["é"]);
    throws(() => splitter.end(), TypeError, "line 2");
  },

  "a legacy encoding is read where there is a TextDecoder"({ LineSplitter }, { equal, throws }) {
    const read = () => new LineSplitter({ encoding: "windows-1252" }).push(ascii("\x80\xe9\n"));
    if (typeof TextDecoder === "function") equal(read(), ["€é"]);
    else throws(read, RangeError, "TextDecoder");
  },

  "bad legacy bytes are replaced however small the chunks"({ LineSplitter }, { equal }) {
    if (typeof TextDecoder !== "function") return;
    const splitter = new LineSplitter({ encoding: "gb18030", invalid: "replace" });
    const lines = [..."\x81\x30\nb\n"].flatMap((byte) => splitter.push(ascii(byte)));
    equal(lines, ["\ufffd0", "b"]);
  },

  "a legacy encoding gives the standard's text, or an error"({ LineSplitter }, { equal }) {
    if (typeof TextDecoder !== "function") return;
    const read = (encoding, bytes, invalid) => {
      try {
        return new LineSplitter({ encoding, invalid }).push(ascii(`${bytes}\n`))[0];
      } catch (error) {
        if (!/^TypeError.*line 1 .*set decoder/.test(`${error}`)) throw error;
      }
    };
    for (const invalid of ["throw", "replace"]) {
      equal(read("euc-kr", "\x8c\x63\xb9\xe6", invalid) ?? "똠방", "똠방");
      equal(read("big5", "\x87\x40", invalid) ?? "䏰", "䏰");
    }
    equal(read("euc-kr", "\xb9\xe6"), "방");
    equal(read("big5", "\xa4\x40\xf9\xfe"), "一\uffed");
    equal(read("koi8-u", "\xae\xbe\xc1"), "ўЎа");
    equal(read("gbk", "\xa2\xe3\x81\x30\x84\x36"), "€¥");
    equal(read("shift_jis", "\x1a\x1c\x7f"), "\x1a\x1c\x7f");
  },

  async "a ByteReader reads, and is disposed of"({ ByteReader, Finder }, { equal }) {
    const reader = new ByteReader([ascii("\xc3\xa9\r"), "\nab-", ascii("-cd")]);
    equal([await reader.readLine(), await reader.read(1)], ["é", ascii("a")]);
    equal(await reader.readUntil(new Finder("--")), ascii("b"));
    equal(await reader.read(3).catch((error) => error.name), "UnexpectedEndError");
    await reader[Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose")]();
    equal(await reader.read(1).catch((error) => error.name), "AbortError");
  },

  async "cancelling a ByteReader frees a stalled stream"({ ByteReader }, { equal }) {
    if (typeof ReadableStream !== "function") return;
    const reasons = [];
    const stream = new ReadableStream({ cancel: (reason) => void reasons.push(reason) });
    const reader = new ByteReader(stream);
    const waiting = reader.readLine().catch((reason) => reason);
    await reader.cancel("enough");
    equal([await waiting, reasons, stream.locked], ["enough", ["enough"], false]);
  },

  "records and pieces are cut"({ PieceSplitter, Splitter }, { equal }) {
    equal(new Splitter("--").push(ascii("a--b")), [ascii("a")]);
    equal(new PieceSplitter("--").push(ascii("a-")), [{ bytes: ascii("a"), ends: false }]);
  },

  async "SplitStream works, or says what is missing"({ SplitStream }, { equal, throws }) {
    class Words extends SplitStream {}
    if (typeof TransformStream !== "function") {
      return throws(() => new Words(" "), TypeError, "no TransformStream");
    }
    const words = new Words(" ");
    equal([words instanceof TransformStream, words instanceof Words], [true, true]);
    const source = new ReadableStream({
      start(controller) {
        controller.enqueue(ascii("a b"));
        controller.close();
      },
    });
    const records = [];
    for await (const record of source.pipeThrough(words)) records.push(record);
    equal(records, [ascii("a"), ascii("b")]);
  },

  "a StringBuffer is edited and written as JSON"({ StringBuffer }, { equal }) {
    const buffer = new StringBuffer("b").prepend("é");
    equal([JSON.stringify(buffer), buffer.toBytes()], ['"éb"', ascii("\xc3\xa9b")]);
  },
};
