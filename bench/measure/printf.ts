import { sprintf, vsprintf } from "@plinth/string/printf";
import { type Finding, growth, type Scale } from "./_growth.ts";

export function measure(scale: Scale): Promise<Finding[]> {
  const join = growth("For comparison, joining two strings: digits", scale, 100_000, (size) => {
    const half = "0".repeat(size / 2);
    return () => [half, half].join("");
  });
  return Promise.resolve([
    growth("vsprintf: directives in one format", scale, 1000, (size) => {
      const format = "%8.2f ".repeat(size);
      const args = Array.from({ length: size }, (_, index) => index / 7);
      return () => vsprintf(format, args).charCodeAt(size);
    }),
    growth("sprintf: code points counted for a width", scale, 100_000, (size) => {
      const text = "😀".repeat(size - 1);
      return () => sprintf("%*s", size, text).charCodeAt(size);
    }),
    // V8 maps fresh pages for each string over 128 KiB, at a fault for each 4 KiB. The last row
    // shows what that alone costs.
    growth("sprintf: digits of precision", scale, 100_000, (size) => {
      return () => sprintf("%.*e", size, Math.PI).charCodeAt(size);
    }),
    { name: join.name, result: join.result },
  ]);
}
