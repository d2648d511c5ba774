import { decodeImapMailbox, encodeImapMailbox } from "@plinth/string/imap-mailbox";
import { quote, unquote } from "@plinth/string/quote";
import { type Finding, growth, type Scale } from "./_growth.ts";

const textOf = (size: number) => "a <é> & b,".repeat(size / 10);

export function measure(scale: Scale): Promise<Finding[]> {
  return Promise.resolve([
    ...(["html", "uri"] as const).map((style) =>
      growth(`quote and unquote as ${style}: characters`, scale, 10_000, (size) => {
        const text = textOf(size);
        return () => unquote(quote(text, style), style).charCodeAt(0);
      })
    ),
    growth("quote and unquote as uri: characters", scale, 500_000, (size) => {
      const text = textOf(size);
      return () => unquote(quote(text, "uri"), "uri").charCodeAt(0);
    }),
    growth("encodeImapMailbox and decodeImapMailbox: characters", scale, 10_000, (size) => {
      const name = textOf(size);
      return () => decodeImapMailbox(encodeImapMailbox(name)).charCodeAt(0);
    }),
  ]);
}
