/** Looks levels up by bit and by name. */
import { EVERY_LEVEL } from "./checks.ts";
import { shared } from "./shared.ts";

export const BUILT_IN_COUNT = 8;
export const BUILT_IN_LEVELS = 0xff;

const NAMES = ["fatal", "critical", "error", "warning", "message", "info", "debug", "trace"];

/** The position of the highest bit. */
export function indexOfLevel(level: number): number {
  return 31 - Math.clz32(level);
}

/** `undefined` for anything but the single bit of a built-in or defined level. */
export function nameOfLevel(level: unknown): string | undefined {
  if (typeof level !== "number") return undefined;
  const index = indexOfLevel(level);
  if (level !== 1 << index) return undefined;
  return index < BUILT_IN_COUNT
    ? NAMES[index]
    : shared().customLevels[index - BUILT_IN_COUNT]?.name;
}

/** The mask with each custom level replaced by its severity. */
export function severitiesOf(mask: number): number {
  let severities = mask & BUILT_IN_LEVELS;
  for (let custom = mask >>> BUILT_IN_COUNT; custom !== 0; custom &= custom - 1) {
    severities |= shared().customLevels[indexOfLevel(custom & -custom)]?.severity ?? 0;
  }
  return severities;
}

/** The level's entry in a table that goes from `Fatal` to `Trace`. */
export function bySeverity<Entry>(table: readonly Entry[], level: number): Entry | undefined {
  return table[indexOfLevel(severitiesOf(level))];
}

/** What a word of a spec stands for: a level, every level or none. Ignores case and spaces. */
export function findLevel(word: string): number | undefined {
  const wanted = normalize(word);
  if (wanted === "off" || wanted === "none") return 0;
  if (wanted === "all") return EVERY_LEVEL;
  const index = [...NAMES, ...shared().customLevels.map(({ name }) => normalize(name))]
    .indexOf(wanted === "warn" ? "warning" : wanted);
  return index < 0 ? undefined : 1 << index;
}

function normalize(name: string): string {
  return name.replace(/\s/g, "").toLowerCase();
}
