import { formatDuration, formatSize, parseDuration, parseSize } from "@plinth/units";
import { format as formatBytes } from "@std/fmt/bytes";
import { format as formatMilliseconds } from "@std/fmt/duration";
import { workload } from "../_harness.ts";
import { formatAll, magnitudes, readsBack, warmUp } from "../units/_inputs.ts";

workload("formatSize: bytes to terabytes", { rivals: ["@std/fmt"] }, () => {
  warmUp();
  const values = magnitudes(13);
  return {
    plinth: formatAll(values, formatSize),
    rivals: { "@std/fmt": formatAll(values, formatBytes) },
    check: readsBack(values, parseSize, (value) => value / 199),
  };
});

workload("formatDuration: whole milliseconds", { rivals: ["@std/fmt"] }, () => {
  warmUp();
  const values = magnitudes(9);
  const spaced = { style: "spaced" } as const;
  const withoutZeros = { ignoreZero: true };
  return {
    plinth: formatAll(values, (value) => formatDuration(value, "ms", spaced)),
    rivals: { "@std/fmt": formatAll(values, (value) => formatMilliseconds(value, withoutZeros)) },
    check: readsBack(values, (text) => parseDuration(text, "ms"), () => 0),
  };
});
