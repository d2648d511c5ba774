import { formatSize, parseSize } from "@plinth/units/size";
import bytes from "bytes";
import prettyBytes from "pretty-bytes";
import { workload } from "../_harness.ts";
import { formatAll, magnitudes, parseAll, readsBack, texts, warmUp } from "./_inputs.ts";

workload("parseSize: sizes with a unit", { rivals: ["bytes"] }, () => {
  warmUp();
  const values = texts((random) =>
    random.between(1, 999) + random.pick(["", "", ".5", ".25"]) + random.pick(["", " "]) +
    random.pick(["B", "kb", "KB", "mb", "MB", "GB"])
  );
  const binary = { base: 1024 } as const;
  return {
    plinth: parseAll(values, (text) => parseSize(text, binary)),
    rivals: { bytes: parseAll(values, bytes.parse) },
  };
});

workload("formatSize: bytes to terabytes", { rivals: ["pretty-bytes"] }, () => {
  warmUp();
  const values = magnitudes(13);
  return {
    plinth: formatAll(values, formatSize),
    rivals: { "pretty-bytes": formatAll(values, prettyBytes) },
    check: readsBack(values, parseSize, (value) => value / 199),
  };
});
