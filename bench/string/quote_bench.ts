import escapeHtml from "escape-html";
import { quote, type QuoteStyle } from "@plinth/string/quote";
import { Random } from "../../tests/_random.ts";
import { workload } from "../_harness.ts";

const PLAIN = "the of and a to in was he that it with his had as for morning river,".split(" ");
const SPECIAL = ["don't", "it's", '"well,"', "R&D", "<em>so</em>"];
const STYLES: QuoteStyle[] = ["single", "double", "ldap-filter", "ldap-rdn", "uri", "base64"];

/** Lines of about 80 characters, of which about half have something to escape. */
function prose(): string[] {
  const random = new Random(1);
  const word = () => random.pick(random.chance(0.035) ? SPECIAL : PLAIN);
  return Array.from(
    { length: 1000 },
    () => Array.from({ length: random.between(10, 30) }, word).join(" "),
  );
}

workload("quote: lines of prose as HTML", { rivals: ["escape-html"], target: 1 }, () => {
  const lines = prose();
  for (const style of STYLES) for (const line of lines) quote(line, style);
  const quoting = (escape: (line: string) => string) => () =>
    lines.map((line) => {
      const text = escape(line);
      return text.charCodeAt(text.length >> 1) > 0 ? text : "";
    });
  return {
    plinth: quoting((line) => quote(line, "html")),
    rivals: { "escape-html": quoting((line) => escapeHtml(line)) },
  };
});
