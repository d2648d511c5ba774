// @ts-nocheck: tests are untyped, and pass wrong types on purpose.
import { assertEquals } from "@std/assert";
import { againstFastest, regressions } from "../bench/_report/rows.ts";

Deno.test("a job's ratios are against its fastest rival", () => {
  const runs = [10, 20].map((plinth) => ({ plinth, slow: 90, fast: 40 }));
  assertEquals(againstFastest(runs), { rival: "fast", ratios: [4, 2] });
});

Deno.test("a job has regressed if its best run fell by more than the noise, or it is gone", () => {
  const rows = (table, runtime = "Bun") =>
    Object.entries(table).map(([job, ratios]) => ({ job, runtime, rival: "x", ratios }));
  const recorded = rows({ fell: [2], slightly: [2], noisy: [2], rose: [1], gone: [1] });
  const measured = [
    ...rows({ fell: [3], gone: [1] }, "Deno"),
    ...rows({ fell: [1.4, 1.5, 1.55], slightly: [1.7], noisy: [1, 1, 2], rose: [3], added: [0.1] }),
  ];
  assertEquals(regressions(recorded, measured), [
    "fell, on Bun: fell from 2.00× to 1.50× x",
    "gone, on Bun: recorded, but no longer measured",
  ]);
});
