/** pino's names and numbers for levels, and the Plinth level that each stands for. */
import { outOfRange, wrongType } from "../_base/checks.ts";
import { Level } from "../level.ts";

interface PinoLevel {
  readonly name: string;
  readonly value: number;
  readonly bit: Level;
}

/** The least severe first. */
const LEVELS: readonly PinoLevel[] = /* @__PURE__ */ (() => [
  { name: "trace", value: 10, bit: Level.Trace },
  { name: "debug", value: 20, bit: Level.Debug },
  { name: "info", value: 30, bit: Level.Info },
  { name: "warn", value: 40, bit: Level.Warning },
  { name: "error", value: 50, bit: Level.Error },
  { name: "fatal", value: 60, bit: Level.Fatal },
])();

const SILENT: PinoLevel = { name: "silent", value: Infinity, bit: 0 };

export function levelNamed(name: string): PinoLevel | undefined {
  return name === SILENT.name ? SILENT : LEVELS.find((level) => level.name === name);
}

export function leastSevereIn(mask: number): PinoLevel {
  return LEVELS.find(({ bit }) => bit & mask) ?? SILENT;
}

/** The mask of a level, given by pino's name or number, and of those above it. */
export function maskFrom(wanted: string | number): number {
  const isName = typeof wanted === "string";
  const level = isName
    ? levelNamed(wanted.toLowerCase())
    : [...LEVELS, SILENT].find(({ value }) => value === wanted);
  if (level) return level.bit && level.bit * 2 - 1;
  const known = `${LEVELS.map(({ name }) => name).join(", ")} or silent, or pino's number for one`;
  const refusal = isName || typeof wanted === "number" ? outOfRange : wrongType;
  throw refusal("set a level", "level", known, wanted);
}

export function levelTables(): { values: Record<string, number>; labels: Record<number, string> } {
  return {
    values: Object.fromEntries(LEVELS.map(({ name, value }) => [name, value])),
    labels: Object.fromEntries(LEVELS.map(({ name, value }) => [value, name])),
  };
}
