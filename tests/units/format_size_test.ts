// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { formatDiskSize, formatSize, formatSizeCompact, parseSize } from "@plinth/units/size";
import { assert, assertEquals } from "@std/assert";
import { Random } from "../_random.ts";
import { assertRefuses, MAX_SAFE, randomBigint } from "./_model.ts";

const FORMATTERS = [formatSize, formatDiskSize, formatSizeCompact];

function assertWrites(format, options, sizes, expected: string) {
  assertEquals(sizes.map((size) => format(size, options)).join(", "), expected);
}

Deno.test("formatSizeCompact divides until it is below the cutoff", () => {
  const writes = (...rest) => assertWrites(formatSizeCompact, ...rest);
  writes(undefined, [0, -0, 9999.9, 10_000, 1_340_999_999], "0, 0, 9999, 10k, 1340M");
  writes({ base: 1024, cutoff: 8192 }, [8191, 8192], "8191, 8k");
  writes({ base: 2, cutoff: 2 }, [1, 2, 1024, 4096], "1, 1k, 1Q, 4Q");
  writes({ base: 20_000 }, [15_000, 20_000], "15000, 1k");
  writes({}, [10n ** 36n], "1000000Q");
});

Deno.test("formatDiskSize rounds up, with one decimal below 10", () => {
  const writes = (...rest) => assertWrites(formatDiskSize, ...rest);
  writes(undefined, [0, 999, 1000, 1001, 1100, 9900, 9951], "0, 999, 1.0k, 1.1k, 1.1k, 9.9k, 10k");
  writes({}, [10_001, 999_000, 999_001, 999_999], "11k, 999k, 1.0M, 1.0M");
  writes({ base: 1024 }, [1023, 1025, 1023 * 1024, 2 ** 20 - 1], "1023, 1.1K, 1023K, 1.0M");
  writes({ base: 1024 }, [2 ** 63, 2n ** 63n + 1n, 2n ** 111n], "8.0E, 8.1E, 2048Q");
  writes({}, [0.01, 998.5, 999.5], "1, 999, 1.0k");
});

Deno.test("formatSize rounds to the nearest and keeps every whole digit", () => {
  const writes = (...rest) => assertWrites(formatSize, ...rest);
  writes(undefined, [0, -0, 999, 1000, 1337, 1005], "0 B, 0 B, 999 B, 1 kB, 1.34 kB, 1.01 kB");
  writes({}, [9995, 999_499, 999_500, 999_999], "10 kB, 999 kB, 1 MB, 1 MB");
  writes({ base: 1024 }, [1023, 1536, 1010 * 1024], "1023 B, 1.5 KiB, 1010 KiB");
  writes({ base: 1024 }, [2 ** 20 - 513, 2 ** 20 - 512], "1023 KiB, 1 MiB");
  writes({ digits: 1 }, [1500, 154_400, 512], "2 kB, 154 kB, 512 B");
  writes({ digits: 21 }, [2n ** 64n - 1n, 1001], "18.446744073709551615 EB, 1.001 kB");
  writes({}, [1e24, 1e30, 10n ** 33n - 1n], "1 YB, 1 QB, 1000 QB");
  writes({}, [0.5, 1.005, 12.345, 999.5, 0.09996], "0.5 B, 1.01 B, 12.3 B, 1 kB, 0.1 B");
  writes({}, [1.2345e-7], "0.000000123 B");
});

Deno.test("formatSize writes a negative size as its magnitude with a minus", () => {
  const writes = (...rest) => assertWrites(formatSize, ...rest);
  writes({}, [-70_000, -70_000n, -1005, -999_999, -0.5], "-70 kB, -70 kB, -1.01 kB, -1 MB, -0.5 B");
  writes({ decimals: 1 }, [-0.04, -0.05, -0], "0.0 B, -0.1 B, 0.0 B");
  writes({ locale: "sv" }, [-1500], "\u22121,5 kB");
});

Deno.test("formatSize writes a fixed number of decimals", () => {
  const writes = (...rest) => assertWrites(formatSize, ...rest);
  writes(
    { decimals: 2 },
    [0, 5, 1000, 1005, 123_456],
    "0.00 B, 5.00 B, 1.00 kB, 1.01 kB, 123.46 kB",
  );
  writes({ decimals: 2, digits: 1 }, [999_994, 999_995], "999.99 kB, 1.00 MB");
  writes({ decimals: 0 }, [0.4, 1499, 1500, 999_500], "0 B, 1 kB, 2 kB, 1 MB");
  writes({ decimals: 20, base: 1024 }, [1025], "1.00097656250000000000 KiB");
  writes({ decimals: 3, locale: "de", base: 1024 }, [1023.5 * 1024], "1.023,500 KiB");
});

Deno.test("formatSize keeps to the unit that it is given", () => {
  const writes = (...rest) => assertWrites(formatSize, ...rest);
  const MiB = 2 ** 20;
  writes({ unit: "MiB" }, [0, 1, MiB / 2, 1.5 * MiB], "0 MiB, 0.000000954 MiB, 0.5 MiB, 1.5 MiB");
  writes({ unit: "MiB" }, [1024 * MiB - 1, 2n ** 40n], "1024 MiB, 1048576 MiB");
  writes({ unit: "KiB", base: 1000 }, [102, 103, -11], "0.0996 KiB, 0.101 KiB, -0.0107 KiB");
  writes({ unit: "kB", decimals: 1 }, [-49, 50, 999_999], "0.0 kB, 0.1 kB, 1000.0 kB");
  writes({ unit: "B", base: 1024 }, [1023.5, 1e6], "1024 B, 1000000 B");
  writes({ unit: "MB", locale: "de", decimals: 1 }, [1_234_560_000], "1.234,6 MB");
  for (const base of [1000, 1024]) {
    for (let power = 0n; power <= 10n; power++) {
      const size = BigInt(base) ** power;
      const unit = formatSize(size, { base }).slice(2);
      assertEquals(formatSize(size * 5000n, { unit }), `5000 ${unit}`);
    }
  }
  const inUnit = (unit) => formatSize(1, { unit });
  assertRefuses(inUnit, RangeError, "unit must be", ["", "M", "KB", "mib", "iB"]);
  assertRefuses(inUnit, TypeError, "unit must be", [null, 2, ["MB"]]);
  assertRefuses((unit) => formatSize(1, { unit, base: 1024 }), RangeError, "base 1024", ["MB"]);
});

Deno.test("formatSize writes the number for a locale", () => {
  const writes = (...rest) => assertWrites(formatSize, ...rest);
  writes({ locale: "de" }, [1337, 1337n, 5], "1,34 kB, 1,34 kB, 5 B");
  writes({ locale: ["en"], base: 1024 }, [1023], "1,023 B");
  writes({ locale: new Intl.Locale("de"), digits: 21 }, [2n ** 64n], "18,446744073709551616 EB");
  const huge = 10n ** 400n + 1n;
  writes({ locale: "en" }, [huge * 10n ** 30n], `${huge.toLocaleString("en")} QB`);
  const inLocale = (locale) => formatSize(1, { locale });
  assertRefuses(inLocale, TypeError, "locale", [true, null, {}, [5], ["de", null]]);
  assertRefuses(inLocale, RangeError, "Cannot format size: a locale must be", ["en_US", "en_US"]);
  // What was asked for before has no bearing on what is refused.
  for (const [valid, invalid] of [[["de", "en"], "de,en"], [[], ""]]) {
    assertEquals(formatSize(0, { locale: valid }).slice(-2), " B");
    assertRefuses(inLocale, RangeError, "a locale must be", [invalid, [invalid]]);
  }
});

Deno.test("formatSize gives a number what it gives the same bigint", () => {
  const random = new Random(3);
  for (let round = 0; round < 40_000; round++) {
    const options = {
      base: random.pick([1000, 1024]),
      digits: random.pick([1, 2, 3, 3, 4, 9, 16]),
      decimals: random.chance(0.3) ? random.below(12) : undefined,
    };
    const edge = BigInt(options.base) ** BigInt(random.between(1, 4)) *
      random.pick([2000n, 2010n, 19_990n, 20_000n, 199_900n, 1_999_000n, 2_047_000n]) / 2000n;
    const size = random.chance() ? randomBigint(random, 53) : edge + BigInt(random.between(-1, 1));
    assertEquals(formatSize(Number(size), options), formatSize(size, options));
  }
  assertEquals(formatSize(Number.MAX_SAFE_INTEGER), formatSize(MAX_SAFE));
});

Deno.test("every size format parses back, and errs only to its own side", () => {
  const random = new Random(4);
  for (let round = 0; round < 10_000; round++) {
    const size = randomBigint(random, 120);
    const base = random.pick([1000, 1024]);
    const [near, above, below] = FORMATTERS.map((format) =>
      parseSize(format(size, { base }), { base, bigint: true })
    );
    // The parser rounds down by up to a byte.
    assert((near < size ? size - near - 1n : near - size) * 200n <= size, `${size} as ${near}`);
    assert(above >= size && above * 10n <= size * 11n, `${size} as ${above}`);
    assert(below <= size && below * 10n >= size * 9n, `${size} as ${below}`);
  }
});

Deno.test("the size formatters check their arguments", () => {
  for (const format of FORMATTERS) {
    assertRefuses(format, RangeError, "size must be", [NaN, Infinity, -Infinity]);
    if (format !== formatSize) assertRefuses(format, RangeError, "not negative", [-1, -0.5, -1n]);
    assertRefuses(format, TypeError, "size must be", ["1", null, undefined, Object.create(null)]);
    assertRefuses(format, RangeError, "over 1024 characters", [10n ** 1060n]);
    assertRefuses((options) => format(1, options), TypeError, "options", [1024, null]);
    assertRefuses((base) => format(1, { base }), RangeError, "base", [0, 1, 1000.5]);
  }
  assertRefuses((digits) => formatSize(1, { digits }), RangeError, "1 to 21", [0, 22, 1.5]);
  assertRefuses((decimals) => formatSize(1, { decimals }), RangeError, "0 to 20", [-1, 21, 0.5]);
  const withCutoff = (cutoff) => formatSizeCompact(1, { cutoff });
  assertRefuses(withCutoff, RangeError, "at least 1000", [0, 999, Infinity]);
});
