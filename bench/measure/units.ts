/** How the parsers' cost grows with their text, and how soon they refuse too much of it. */
import { parseDuration, parseSize, scanDuration, scanSize } from "@plinth/units";
import { time } from "../_harness.ts";
import { type Finding, growth, type Scale } from "./_growth.ts";

const REFUSAL_LIMIT_MS = 1;

function scanAll(scan: (text: string, start: number) => { end: number } | undefined, item: string) {
  return (count: number) => {
    const text = `${item};`.repeat(count);
    return () => {
      let at = 0;
      while (at < text.length) at = scan(text, at)!.end + 1;
      return at;
    };
  };
}

function refusal(scale: Scale): Finding {
  const length = scale === "full" ? 10_000_000 : 2000;
  const texts = ["1".repeat(length), "1s".repeat(length / 2), "1e".padEnd(length, "0")];
  const parsers = [parseSize, (text: string) => parseDuration(text, "ns"), scanDuration];
  let slowest = 0;
  for (const parse of parsers) {
    for (const text of texts) {
      const refuse = () => {
        try {
          parse(text);
        } catch (error) {
          if (error instanceof RangeError) return error;
        }
        throw new Error("A text past the limit was not refused");
      };
      // The first call also flattens the text.
      refuse();
      slowest = Math.max(slowest, time(refuse, scale === "full" ? 50 : 0) / 1e6);
    }
  }
  return {
    name: `Units: refusing a quantity of ${length.toLocaleString("en")} characters`,
    result: `${slowest.toFixed(3)} ms at worst`,
    target: `at most ${REFUSAL_LIMIT_MS} ms`,
    met: slowest <= REFUSAL_LIMIT_MS,
  };
}

export function measure(scale: Scale): Promise<Finding[]> {
  return Promise.resolve([
    growth("parseDuration: terms in one text", scale, 30, (count) => {
      const text = "15m".repeat(count);
      return () => parseDuration(text, "ms");
    }),
    growth("scanDuration: durations in one text", scale, 10_000, scanAll(scanDuration, "1h 30min")),
    growth("scanSize: sizes in one text", scale, 10_000, scanAll(scanSize, "1.5 GiB")),
    refusal(scale),
  ]);
}
