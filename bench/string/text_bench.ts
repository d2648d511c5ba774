import { toAsciiLowerCase } from "../../string/ascii.ts";
import { workload } from "../_harness.ts";
import { englishText } from "./_corpus.ts";

function lowerCaseByLoop(bytes: Uint8Array): Uint8Array {
  const lower = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    lower[i] = byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte;
  }
  return lower;
}

const SIZES = { "lines": 200, "a 256 KiB page": 2 ** 18 };

for (const [name, size] of Object.entries(SIZES)) {
  workload(`toAsciiLowerCase: bytes of ${name}`, { rivals: ["a plain loop"] }, () => {
    const count = Math.min(2 ** 18 / size, 1000);
    const text = englishText(size * count);
    const parts = Array.from({ length: count }, (_, i) => text.subarray(i * size, (i + 1) * size));
    return {
      plinth: () => parts.map(toAsciiLowerCase),
      rivals: { "a plain loop": () => parts.map(lowerCaseByLoop) },
    };
  });
}
