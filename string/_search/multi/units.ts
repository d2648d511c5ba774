/**
 * Copies part of a haystack into a typed array. A loop over a string takes longer than the rest of
 * a search, so the runtime does it where it can. See
 * "MultiFinder: replace five words in a string of 1 MB".
 */
import type { StringOrBytes } from "../../_text/kinds.ts";
import { bufferMethods } from "../native.ts";
import { PIECE } from "./piece.ts";
import { MAX_LOOKAHEAD } from "./prefilter.ts";

type Units = Uint8Array | Uint16Array;

/** Fills the start of `target` with units of `text`. A `Uint8Array` gets their low bytes. */
export type StringCopier = (text: string, from: number, length: number, target: Units) => void;

interface Writers {
  latin1Write(this: Uint8Array, text: string): number;
  ucs2Write(this: Uint8Array, text: string): number;
}

let copier: StringCopier | undefined;

/** `length` is at most a piece, and what a prefilter reads beyond it. */
export function copyUnits(
  text: StringOrBytes,
  from: number,
  length: number,
  target: Units,
): void {
  if (typeof text === "string") {
    copier ??= bufferCopier() ?? asciiCopier() ?? copyByLoop;
    copier(text, from, length, target);
  } else {
    // Not `subarray`, which on a Node `Buffer` runs a slow constructor.
    target.set(new Uint8Array(text.buffer, text.byteOffset + from, length));
  }
}

/** Returns the bits that are set in any unit. It makes no slice, which V8 reads more slowly. */
export function copyByLoop(text: string, from: number, length: number, target: Units): number {
  let bits = 0;
  for (let i = 0; i < length; i++) bits |= target[i] = text.charCodeAt(from + i | 0);
  return bits;
}

/** `null` in a browser, and on Deno, whose `Buffer` is slower than the loop. */
export function bufferCopier(
  writers = bufferMethods((host) => !host.Deno) as Writers | null,
): StringCopier | null {
  return writers && proven((text, from, length, target) => {
    const bytes = new Uint8Array(target.buffer, target.byteOffset, target.byteLength);
    const write = target.BYTES_PER_ELEMENT === 1 ? writers.latin1Write : writers.ucs2Write;
    write.call(bytes, text.slice(from, from + length));
  });
}

/** ASCII is its own UTF-8, which `TextEncoder` writes fast. */
export function asciiCopier(): StringCopier | null {
  const bytes = new Uint8Array(PIECE + 2 * MAX_LOOKAHEAD);
  let encoder: InstanceType<typeof TextEncoder> | undefined;
  // A failed try costs as much as the loop, so there is none straight after other text.
  let wasAscii = true;
  return proven((text, from, length, target) => {
    encoder ??= new TextEncoder();
    const encoded = (target instanceof Uint8Array ? target : bytes).subarray(0, length);
    if (!wasAscii || encoder.encodeInto(text.slice(from, from + length), encoded).read < length) {
      wasAscii = copyByLoop(text, from, length, target) < 0x80;
    } else if (encoded.buffer !== target.buffer) {
      target.set(encoded);
    }
  });
}

/** `copy`, unless it fails: a host may lack a method, or order a unit's bytes the other way. */
function proven(copy: StringCopier): StringCopier | null {
  try {
    const [units, bytes] = [new Uint16Array(1), new Uint8Array(1)];
    copy("\ud801", 0, 1, units);
    copy("\u0102", 0, 1, bytes);
    return units[0] === 0xd801 && bytes[0] === 2 ? copy : null;
  } catch {
    return null;
  }
}
