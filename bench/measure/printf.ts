import { sprintf, vsprintf } from "@plinth/string/printf";
import { type Finding, growth, type Scale } from "./_growth.ts";

export function measure(scale: Scale): Promise<Finding[]> {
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
  ]);
}
