import { formatDuration, parseDuration } from "@plinth/units/duration";
import ms from "ms";
import parseDurationRival from "parse-duration";
import prettyMs from "pretty-ms";
import { workload } from "../_harness.ts";
import { formatAll, magnitudes, parseAll, readsBack, texts, warmUp } from "./_inputs.ts";

const toMilliseconds = (text: string) => parseDuration(text, "ms");

workload("parseDuration: one term", {
  rivals: ["ms", "parse-duration"],
  target: 1.5,
}, () => {
  warmUp();
  const units = ["ms", "s", "m", "h", "d", "w", " seconds", " minutes", " hours", " days"];
  const values = texts((random) =>
    random.between(1, 500) + (random.chance(0.2) ? ".5" : "") + random.pick(units)
  );
  return {
    plinth: parseAll(values, toMilliseconds),
    rivals: { ms: parseAll(values, ms), "parse-duration": parseAll(values, parseDurationRival) },
  };
});

workload("formatDuration: whole milliseconds", { rivals: ["pretty-ms"] }, () => {
  warmUp();
  const values = magnitudes(9);
  const spaced = { style: "spaced" } as const;
  const everyPart = { separateMilliseconds: true };
  return {
    plinth: formatAll(values, (value) => formatDuration(value, "ms", spaced)),
    rivals: { "pretty-ms": formatAll(values, (value) => prettyMs(value, everyPart)) },
    check: readsBack(values, toMilliseconds, () => 0),
  };
});
