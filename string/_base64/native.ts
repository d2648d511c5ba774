/** The runtime's own base64 codecs, held to the portable decoder's rules. */
import { maxDecodedLength, unpaddedLength } from "./alphabet.ts";
import { decodeDigits, MAX_SHORT_BYTES } from "./portable.ts";

/** A codec for RFC 4648's two alphabets. */
export interface NativeCodec {
  /** Fewer bytes than this are better left to the portable encoder. */
  minBytes: number;
  encode(bytes: Uint8Array, url: boolean, pad: boolean): string;
  /** `undefined` for bad input, and for any input that is better left to the portable decoder. */
  decode(text: string, url: boolean): Uint8Array<ArrayBuffer> | undefined;
}

interface StandardMethods {
  fromBase64?(text: string, options?: object): Uint8Array<ArrayBuffer>;
  prototype: {
    toBase64?(this: Uint8Array, options?: object): string;
    setFromBase64?(this: Uint8Array, text: string, options?: object): SetFromBase64Result;
  };
}

interface SetFromBase64Result {
  read: number;
  written: number;
}

interface NodeBuffer {
  allocUnsafeSlow(length: number): Uint8Array<ArrayBuffer>;
  prototype: {
    base64Slice?(this: Uint8Array, start: number, end: number): string;
    base64urlSlice?(this: Uint8Array, start: number, end: number): string;
    base64Write?(this: Uint8Array, text: string, start: number, length: number): number;
    base64urlWrite?(this: Uint8Array, text: string, start: number, length: number): number;
  };
}

/**
 * Results up to this size are decoded in JavaScript. Node keeps so small an array on its heap, and
 * handing it to `Buffer` moves it off, at ten times the cost of making it. Chosen with the
 * benchmark "decodeBase64: 32 bytes" on Node 20.
 */
const MAX_HEAP_BYTES = 64;

/**
 * From this many digits, `setFromBase64` decodes straight into the result, where V8's `fromBase64`
 * would decode into scratch memory and copy. Chosen with the benchmark "decodeBase64: 1 MiB".
 */
export const MIN_IN_PLACE_DIGITS = 65_536;

/** `Uint8Array`'s own base64 methods, if the runtime has them. */
export function standardCodec(): NativeCodec | null {
  const { fromBase64, prototype } = Uint8Array as unknown as StandardMethods;
  const { toBase64, setFromBase64 } = prototype;
  if (!fromBase64 || !toBase64 || !setFromBase64) return null;
  return {
    // On Bun, `toBase64` is several times faster than plain code at any length.
    // dnt-shim-ignore
    minBytes: "Deno" in globalThis ? MAX_SHORT_BYTES + 1 : 1,
    encode: (bytes, url, pad) =>
      pad && !url
        ? toBase64.call(bytes)
        : toBase64.call(bytes, { alphabet: url ? "base64url" : "base64", omitPadding: !pad }),
    decode(text, url) {
      const options = url ? { alphabet: "base64url" } : undefined;
      try {
        if (text.length < MIN_IN_PLACE_DIGITS) return fromBase64(text, options);
        const bytes = new Uint8Array(maxDecodedLength(text));
        const { read, written } = setFromBase64.call(bytes, text, options);
        // `setFromBase64` stops once the array is full, and has then not checked the rest.
        if (read < text.length) return fromBase64(text, options);
        return written === bytes.length ? bytes : bytes.slice(0, written);
      } catch {
        // The portable decoder reports the fault, with its index and the same words everywhere.
        return undefined;
      }
    },
  };
}

/** The methods under Node's `Buffer`, which take any `Uint8Array`. A browser's shim has none. */
export function bufferCodec(): NativeCodec | null {
  // dnt-shim-ignore
  const { Buffer } = globalThis as unknown as { Buffer?: NodeBuffer };
  if (!Buffer) return null;
  const { base64Slice, base64urlSlice, base64Write, base64urlWrite } = Buffer.prototype;
  if (!base64Slice || !base64urlSlice || !base64Write || !base64urlWrite) return null;
  return {
    minBytes: 1,
    encode(bytes, url, pad) {
      if (url) {
        const text = base64urlSlice.call(bytes, 0, bytes.length);
        return pad ? text + "==".slice(0, -text.length & 3) : text;
      }
      const text = base64Slice.call(bytes, 0, bytes.length);
      return pad ? text : text.slice(0, unpaddedLength(text));
    },
    decode(text, url) {
      const digits = unpaddedLength(text);
      if (digits % 4 === 1 || (digits < text.length && text.length % 4 !== 0)) return undefined;
      const length = maxDecodedLength(text);
      if (length <= MAX_HEAP_BYTES) return decodeDigits(text, url ? "base64url" : "base64");
      if (foolsBuffer(text, url)) return undefined;
      // The memory is not cleared, so it is given out only once every byte has been written.
      const bytes = new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
      const written = (url ? base64urlWrite : base64Write).call(bytes, text, 0, length);
      return written === length ? bytes : undefined;
    },
  };
}

/**
 * Whether `text` has a fault that `Buffer` would hide. It skips or stops at most faults, which
 * shows as a short result. But it accepts the other alphabet's digits, and reads the low byte of a
 * character above U+00FF.
 */
function foolsBuffer(text: string, url: boolean): boolean {
  return text.includes(url ? "+" : "-") || text.includes(url ? "/" : "_") ||
    // V8 answers this at once for a string that it stores in one byte a character.
    /[\u0100-\uffff]/.test(text);
}

/** The codec that `find` gives, if it works. A sandbox may throw on the use of a global. */
export function probe(find: () => NativeCodec | null): NativeCodec | null {
  try {
    const codec = find();
    return codec?.encode(Uint8Array.of(0), false, true) === "AA==" ? codec : null;
  } catch {
    return null;
  }
}

let best: NativeCodec | null | undefined;

/** The fastest codec that the runtime has, or `null`. */
export function nativeCodec(): NativeCodec | null {
  return best === undefined ? best = probe(standardCodec) ?? probe(bufferCodec) : best;
}
