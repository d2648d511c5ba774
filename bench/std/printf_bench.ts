import { sprintf as stdSprintf } from "@std/fmt/printf";
import { sprintf } from "@plinth/string/printf";
import { workload } from "../_harness.ts";
import { printfWorkloads, runner } from "../string/_printf_work.ts";

const [{ name, calls }] = printfWorkloads;

workload(`${name}, against @std`, { rivals: ["@std/fmt"] }, () => {
  // Only calls that @std/fmt gets right can be compared.
  const work = calls().filter((call) => stdSprintf(...call) === sprintf(...call));
  return { plinth: runner(sprintf, work), rivals: { "@std/fmt": runner(stdSprintf, work) } };
});
