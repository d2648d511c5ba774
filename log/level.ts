/**
 * Levels are bits, so that any set of them is a mask.
 *
 * @module
 */
import { checkType, describe, EVERY_LEVEL, outOfRange } from "./_base/checks.ts";
import {
  BUILT_IN_COUNT,
  BUILT_IN_LEVELS,
  findLevel,
  nameOfLevel,
  severitiesOf,
} from "./_base/levels.ts";
import { shared } from "./_base/shared.ts";

const MAX_CUSTOM_LEVELS = 20;

/** One level's bit: a member of {@linkcode Level}, or a result of {@linkcode defineLevel}. */
export type Level = number;

/** The built-in levels, from most to least severe. Combine them into masks with `|`. */
export const Level: {
  /** The program cannot go on. A call at this level never returns. */
  readonly Fatal: Level;
  /** A part of the program has stopped working. */
  readonly Critical: Level;
  /** An operation failed. */
  readonly Error: Level;
  /** Something looks wrong, but the work goes on. */
  readonly Warning: Level;
  /** A normal event that deserves notice. */
  readonly Message: Level;
  /** A routine event. The lowest level that is on at first. */
  readonly Info: Level;
  /** Detail for finding a fault. */
  readonly Debug: Level;
  /** Step-by-step detail. */
  readonly Trace: Level;
  /** The mask of every level, including custom ones yet to be defined. */
  readonly All: number;
  /** The empty mask. */
  readonly None: number;
} = /* @__PURE__ */ Object.freeze({
  Fatal: 1,
  Critical: 2,
  Error: 4,
  Warning: 8,
  Message: 16,
  Info: 32,
  Debug: 64,
  Trace: 128,
  All: EVERY_LEVEL,
  None: 0,
});

/**
 * The mask of `level` and the built-in levels above it. For a custom level, that is its own bit,
 * its severity and the levels above that. O(1).
 *
 * ```ts
 * import { atLeast, Level } from "@plinth/log/level";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(atLeast(Level.Critical), Level.Fatal | Level.Critical);
 * ```
 *
 * @throws {RangeError} If `level` is not exactly one level.
 */
export function atLeast(level: Level): number {
  checkedName("make a level mask", level);
  return level | (severitiesOf(level) * 2 - 1);
}

/**
 * The lower-case name of a built-in or custom level. O(1).
 *
 * ```ts
 * import { Level, levelName } from "@plinth/log/level";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(levelName(Level.Warning), "warning");
 * ```
 *
 * @throws {RangeError} If `level` is not exactly one level.
 */
export function levelName(level: Level): string {
  return checkedName("name a level", level);
}

/**
 * Defines one of up to 20 custom levels, for every registry, and returns its bit.
 *
 * The level is on where its own bit or its severity's is, and is printed with that severity's
 * colour and stream. Handlers and fatal masks match its own bit only. Repeating a definition
 * returns the same bit, so a module that is loaded twice uses up one level.
 *
 * ```ts
 * import { defineLevel, Level, levelName } from "@plinth/log/level";
 * import { assertEquals } from "@std/assert";
 *
 * const Audit = defineLevel("Audit", Level.Warning);
 * assertEquals(levelName(Audit), "audit");
 * ```
 *
 * @param name Any text that a spec can hold: not blank, with no `,`, `=` or control character.
 * @param severity A built-in level.
 * @throws {RangeError} If the name is taken or unusable, or 20 levels exist already.
 */
export function defineLevel(name: string, severity: Level = Level.Message): Level {
  const action = "define a level";
  checkType(action, "name", name, "string");
  checkType(action, "severity", severity, "number");
  if (name.trim() === "" || /[,=\p{Cc}]/u.test(name)) {
    throw outOfRange(action, "name", 'text with no ",", "=" or control character', name);
  }
  if (!isBuiltIn(severity)) throw outOfRange(action, "severity", "a built-in level", severity);

  const failure = `Cannot define level ${describe(name)}`;
  const existing = findLevel(name);
  if (existing !== undefined) {
    const isCustom = existing > BUILT_IN_LEVELS && existing !== EVERY_LEVEL;
    if (!isCustom) throw new RangeError(`${failure}: the name is built in`);
    if (severitiesOf(existing) === severity) return existing;
    throw new RangeError(`${failure}: it exists with another severity`);
  }
  const { customLevels } = shared();
  if (customLevels.length === MAX_CUSTOM_LEVELS) {
    throw new RangeError(`${failure}: all ${MAX_CUSTOM_LEVELS} custom levels are in use`);
  }
  customLevels.push({ name: name.trim().toLowerCase(), severity });
  return 1 << (BUILT_IN_COUNT + customLevels.length - 1);
}

function isBuiltIn(level: Level): boolean {
  return level <= BUILT_IN_LEVELS && nameOfLevel(level) !== undefined;
}

function checkedName(action: string, level: Level): string {
  checkType(action, "level", level, "number");
  const name = nameOfLevel(level);
  if (name === undefined) throw outOfRange(action, "level", "exactly one level", level);
  return name;
}
