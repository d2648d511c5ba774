/**
 * Copies stdin to stdout, and hides the values of the environment variables that it is given:
 *
 *     ./build.sh 2>&1 | deno run --allow-env examples/mask.ts API_TOKEN DB_PASSWORD
 */
import { MultiFinder } from "@plinth/string/multi-finder";
import { ReplaceStream } from "@plinth/string/replace";

/** A variable with no value has nothing to hide, but its name may be mistyped, so this warns. */
function valuesOf(name: string): string[] {
  const value = Deno.env.get(name);
  if (!value) console.error("mask: %s is not set, or is empty", name);
  return value ? [value] : [];
}

try {
  if (Deno.args.length === 0 || Deno.args.some((name) => name.startsWith("-"))) {
    throw new Error("usage: mask VARIABLE...");
  }
  const secrets = new MultiFinder(Deno.args.flatMap(valuesOf));
  await Deno.stdin.readable
    .pipeThrough(new ReplaceStream(secrets, "***", { mask: true }))
    .pipeTo(Deno.stdout.writable);
} catch (error) {
  // A reader that has seen enough, as `head` has, is no failure.
  if (!(error instanceof Deno.errors.BrokenPipe)) {
    console.error("mask: %s", (error as Error).message);
    Deno.exit(2);
  }
}
