/** Reads the entries of a tar archive, in the ustar, GNU or pax format. See untar.ts. */
import type { ByteReader } from "@plinth/string/reader";

export interface Entry {
  path: string;
  /** "0" for a file, "1" for a hard link, "2" for a symbolic link and "5" for a folder. */
  type: string;
  mode: number;
  size: number;
  /** What a link points to. */
  target: string;
}

const BLOCK = 512;
const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** At each entry, its `size` bytes are next in `reader`. Those that are left unread are skipped. */
export async function* entriesOf(reader: ByteReader): AsyncGenerator<Entry> {
  // What the extended headers say of the next entry, where its own header has too little room.
  let extended: Record<string, string> = {};
  while (true) {
    const header = await reader.read(BLOCK);
    if (!header) throw new Error("The archive is cut short");
    const sum = sumOf(header, 0, BLOCK);
    if (sum === 0) return;
    // The checksum counts its own field as eight spaces.
    if (sum - sumOf(header, 148, 8) + 8 * 0x20 !== numberIn(header, 148, 8)) {
      throw new Error(`There is no tar header at byte ${reader.position - BLOCK}`);
    }
    const type = header[156] === 0 ? "0" : String.fromCharCode(header[156]);
    const size = Number(extended.size ?? numberIn(header, 124, 12));
    const end = reader.position + Math.ceil(size / BLOCK) * BLOCK;
    if ("LKxg".includes(type)) {
      const body = await reader.peek(size);
      if (type === "L") extended.path = textIn(body, 0, size);
      if (type === "K") extended.linkpath = textIn(body, 0, size);
      if (type === "x") Object.assign(extended, paxFields(body));
    } else {
      const path = extended.path ?? pathIn(header);
      const target = extended.linkpath ?? textIn(header, 157, 100);
      yield { path, type, mode: numberIn(header, 100, 8), size, target };
      extended = {};
    }
    await reader.skip(end - reader.position);
  }
}

/** This is most of the work for a small file, so it takes four bytes a step. */
function sumOf(bytes: Uint8Array, start: number, length: number): number {
  let sum = 0;
  for (let i = start; i < start + length; i += 4) {
    sum += bytes[i] + bytes[i + 1] + bytes[i + 2] + bytes[i + 3];
  }
  return sum;
}

function pathIn(header: Uint8Array): string {
  // GNU's format has a space after "ustar", and other uses for the prefix's bytes.
  const prefix = header[262] === 0 ? textIn(header, 345, 155) : "";
  return (prefix && `${prefix}/`) + textIn(header, 0, 100);
}

/** A field of text, which ends at a NUL unless it is full. */
function textIn(bytes: Uint8Array, start: number, length: number): string {
  let end = start;
  while (end < start + length && bytes[end]) end++;
  return end === start ? "" : decoder.decode(bytes.subarray(start, end));
}

/** A field in octal, or in base 256 if its first bit is set. */
function numberIn(header: Uint8Array, start: number, length: number): number {
  let value = 0;
  for (let i = start; i < start + length; i++) {
    if (header[start] >= 0x80) value = i === start ? 0 : value * 256 + header[i];
    else if (header[i] >= 0x30) value = value * 8 + header[i] - 0x30;
  }
  return value;
}

/** Each record is "LENGTH KEY=VALUE\n", where LENGTH counts all of its bytes. */
function paxFields(body: Uint8Array): Record<string, string> {
  const fields: Record<string, string> = {};
  for (let start = 0, end; start < body.length; start = end) {
    const space = body.indexOf(0x20, start);
    const equals = body.indexOf(0x3d, space);
    end = start + Number(textIn(body, start, space - start));
    if (!(start < space && space < equals && equals < end)) throw new Error("Bad pax header");
    const key = textIn(body, space + 1, equals - space - 1);
    if (key.startsWith("GNU.sparse")) throw new Error("Sparse files are not supported");
    if (/^(path|linkpath|size)$/.test(key)) {
      fields[key] = textIn(body, equals + 1, end - equals - 2);
    }
  }
  return fields;
}
