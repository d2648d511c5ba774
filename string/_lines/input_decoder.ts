/** Turns the chunks of one input into text: chooses the encoding, and says what is wrong. */
import { concatBytes } from "../_text/concat.ts";
import { type Decode, type Decoded, unicodeDecoder } from "./decoders.ts";
import { refusingAppendedUtf8, refusingUtf16 } from "./encoding_signs.ts";
import { decoderOfCaller, legacyDecoder, type TextDecoderLike } from "./legacy_decoders.ts";

/** UTF-32's marks come first, since one of them starts with a mark of UTF-16. */
const MARKS: [encoding: string, bytes: number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const REPLACE = `invalid: "replace" to read bad bytes as U+FFFD`;

/** What the caller asked for. */
export interface Decoding {
  /** A standard name. */
  encoding: string | undefined;
  decoder: TextDecoderLike | undefined;
  /** Whether bad bytes are a fault. If not, they become U+FFFD. */
  fatal: boolean;
}

export class InputDecoder {
  readonly #decoding: Decoding;
  /** The first bytes, for as long as they may be the start of a BOM. */
  #head: Uint8Array = new Uint8Array(0);
  #decode: Decode | undefined;
  #isAtStart = true;

  constructor(decoding: Decoding) {
    this.#decoding = decoding;
  }

  /** Takes bytes. Unless they are the `last`, an unfinished character is held back. */
  read(chunk: Uint8Array, last: boolean): Decoded {
    return this.#decode?.(chunk, last) ?? this.#readHead(concatBytes(this.#head, chunk), last);
  }

  /** Takes text that needs no decoding, and so ends any character that bytes left unfinished. */
  readString(text: string): Decoded {
    const hasBytes = this.#decode !== undefined || this.#head.length > 0;
    const held = hasBytes ? this.read(new Uint8Array(0), true) : { text: "" };
    if (held.fault !== undefined) return held;
    const start = this.#isAtStart && text.startsWith("\ufeff") ? 1 : 0;
    this.#isAtStart = false;
    return { text: held.text + text.slice(start) };
  }

  #readHead(head: Uint8Array, last: boolean): Decoded {
    const [encoding, mark = []] =
      MARKS.find(([, mark]) =>
        this.#isAtStart && mark.every((byte, i) => (i < head.length ? head[i] === byte : !last))
      ) ?? [];
    if (head.length < mark.length) {
      this.#head = new Uint8Array(head);
      return { text: "" };
    }
    if (encoding?.startsWith("utf-32")) {
      return {
        text: "",
        fault: "starts with the BOM of UTF-32, which no encoding reads. Save it as UTF-8",
      };
    }
    this.#isAtStart = false;
    this.#decode = encoding ? decoderAfterBom(encoding, this.#decoding) : decoderOf(this.#decoding);
    return this.#decode(head.subarray(mark.length), last);
  }
}

function decoderAfterBom(marked: string, { encoding, fatal }: Decoding): Decode {
  const fault = `${notValid(marked)}, the encoding that the BOM names. Set ${REPLACE}`;
  const decode = unicodeDecoder(marked, fatal, fault);
  if (marked === encoding) return decode;
  if (marked === "utf-8") return refusingUtf16(decode, true, fatal);
  return refusingAppendedUtf8(decode, marked);
}

function decoderOf({ encoding, decoder, fatal }: Decoding): Decode {
  if (decoder) return decoderOfCaller(decoder, fatal);
  const example = encoding === undefined ? `, such as "windows-1252" or "utf-16le"` : "";
  const name = encoding ?? "utf-8";
  const fault = `${
    notValid(name)
  }. Set encoding to the one that it was saved in${example}, or ${REPLACE}`;
  if (!name.startsWith("utf")) return legacyDecoder(name, fatal, fault);
  const decode = unicodeDecoder(name, fatal, fault);
  return encoding === undefined ? refusingUtf16(decode, false, fatal) : decode;
}

function notValid(encoding: string): string {
  return `is not valid ${encoding.startsWith("utf") ? encoding.toUpperCase() : encoding}`;
}
