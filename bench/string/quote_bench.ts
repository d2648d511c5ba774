import { decodeXML } from "entities";
import { quote, type QuoteStyle, unquote } from "@plinth/string/quote";
import { Random } from "../../tests/_random.ts";
import { type Run, workload } from "../_harness.ts";

const PLAIN = "the of and a to in was he that it with his had as for morning river,".split(" ");
const SPECIAL = ["don't", "it's", '"well,"', "R&D", "<em>so</em>"];
const SCRIPTS = [...PLAIN, "café", "Straße", "утро", "река", "東京", "🙂"];
const STYLES: QuoteStyle[] = [
  "single",
  "double",
  "html",
  "ldap-filter",
  "ldap-rdn",
  "uri",
  "base64",
];

/** Lines of about 80 characters, of which about half have something to escape. */
function prose(plain = PLAIN): string[] {
  const random = new Random(1);
  const word = () => random.pick(random.chance(0.035) ? SPECIAL : plain);
  return Array.from(
    { length: 1000 },
    () => Array.from({ length: random.between(10, 30) }, word).join(" "),
  );
}

/** A program uses several styles, and the code that they share must be fast for all. */
function useEveryStyle(lines: string[]): void {
  for (const style of STYLES) for (const line of lines) unquote(quote(line, style), style);
}

function converting(texts: string[], convert: (text: string) => string): Run {
  return () =>
    texts.map((text) => {
      const result = convert(text);
      return result.charCodeAt(result.length >> 1) > 0 ? result : "";
    });
}

workload("unquote: LDAP values in several scripts", { rivals: ["replace"] }, () => {
  useEveryStyle(prose());
  const encoder = new TextEncoder();
  const values = prose(SCRIPTS).map((line) => quote(encoder.encode(line), "ldap-filter"));
  const decodeRun = (run: string) => decodeURIComponent(run.replaceAll("\\", "%"));
  return {
    plinth: converting(values, (value) => unquote(value, "ldap-filter")),
    rivals: { replace: converting(values, (value) => value.replace(/(?:\\..)+/g, decodeRun)) },
  };
});

workload("unquote: an HTML page of escaped markup and numeric references", {
  rivals: ["entities"],
}, () => {
  useEveryStyle(prose());
  const items = prose(SCRIPTS).map((line) => `<li><a href="?q=1&p=2">${line}</a></li>`);
  const page = quote(items.join("\n"), "html")
    .replace(/[éß🙂]/gu, (character) => `&#${character.codePointAt(0)};`);
  return {
    plinth: converting([page], (page) => unquote(page, "html")),
    rivals: { entities: converting([page], (page) => decodeXML(page)) },
  };
});
