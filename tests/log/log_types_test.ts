import { Level, type Logger, type LogRecord, LogRegistry } from "@plinth/log";
import type { LogFile } from "@plinth/log/file";
import { assertType, type IsExact } from "@std/testing/types";

interface User {
  name: string;
}

Deno.test("the types take what programs have at hand", () => {
  const registry = new LogRegistry();
  const records: LogRecord[] = [];
  using _ = registry.addHandler("", Level.All, (record) => records.push(record));
  const log: Logger = registry.getLogger();
  const user: User = { name: "ada" };
  const caught: unknown = new Error("x");
  log.with(user).info(user, "%s", 1);
  log.error(caught);
  log.log(Level.Error, caught, "failed");
  // @ts-expect-error A level is a bit, not a name.
  log.isEnabled("info");

  // With no declared type, `fatal` still serves wherever a value is expected.
  const inferred = registry.getLogger();
  const first = records.at(0) ?? inferred.fatal({ count: 0 }, "no record");
  assertType<IsExact<typeof first, LogRecord>>(true);

  const name = records.at(0)?.message;
  if (name === undefined) log.fatal("no record");
  assertType<IsExact<typeof name, string>>(true);
  assertType<LogFile extends Disposable ? true : false>(true);
});
