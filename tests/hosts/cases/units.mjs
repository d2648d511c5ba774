function hasIntl() {
  return typeof Intl === "object";
}

function durationOf(fields) {
  if (typeof Temporal === "object") return Temporal.Duration.from(fields);
  const date = { years: 0, months: 0, weeks: 0, days: 0 };
  const time = {
    hours: 0,
    minutes: 0,
    seconds: 0,
    milliseconds: 0,
    microseconds: 0,
    nanoseconds: 0,
  };
  return { ...date, ...time, ...fields, [Symbol.toStringTag]: "Temporal.Duration" };
}

export default {
  "units reads other programs' output and ordinary typing": (plinth, { equal }) => {
    const { parseDuration, parseSize } = plinth;
    equal(parseDuration("-1 day, 23:00:00", "s", { signed: true }), -3600);
    equal(parseDuration("PT2H-15M", "s", { signed: true }), 6300);
    equal(parseDuration("1,5 hr. ３０ｓ", "s"), 5430);
    equal(parseSize("1,067.6 KB"), 1_067_600);
    equal(parseSize("1288490188800m", { dialect: "kubernetes" }), 1_288_490_188);
  },

  "units refuses doubtful text under strict": (plinth, { throws }) => {
    throws(() => plinth.parseDuration("1h30", "s", { strict: true }), SyntaxError);
    throws(() => plinth.parseSize("100 Mb", { strict: true }), SyntaxError);
  },

  "units rounds durations and sizes": (plinth, { equal }) => {
    equal(plinth.formatDuration(1234, "ms", { round: { parts: 1, decimals: 1 } }), "1.2s");
    equal(plinth.formatSize(-70_000, { decimals: 1 }), "-70.0 kB");
    equal(plinth.formatDuration(60, "s", { round: { decimals: 1, keepZeros: true } }), "1min0.0s");
    equal(plinth.formatSize(2 ** 31, { unit: "MiB" }), "2048 MiB");
  },

  "units writes the host's Temporal.Duration, or else a polyfill's": (
    plinth,
    { equal, throws },
  ) => {
    equal(plinth.formatDuration(durationOf({ minutes: 90 })), "1h30min");
    throws(() => plinth.formatDuration(durationOf({ months: 1 })), RangeError);
  },

  "units takes a locale from Intl, or says that it is missing": (plinth, { equal, throws }) => {
    const locale = hasIntl() ? new Intl.Locale("de") : "de";
    const calls = [
      [() => plinth.formatSize(1500, { locale }), "1,5 kB"],
      [() => plinth.parseSize("1.024", { locale }), 1024],
      [() => plinth.formatDuration(5400, "s", { locale, style: "long" }), "1 Stunde 30 Minuten"],
    ];
    for (const [call, expected] of calls) {
      if (hasIntl()) equal(call(), expected);
      else throws(call, TypeError);
    }
  },
};
