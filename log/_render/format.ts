/** Finds the directives of a message, and tells them from percent signs in prose and in URLs. */

export interface Directive {
  /** The text between the directive before and this one. */
  readonly before: string;
  readonly conversion: string;
  /** The directive without its positions, for `vsprintf`. */
  readonly spec: string;
  /** `%s` with the same flags, width and precision. */
  readonly textSpec: string;
  /** Escapes or cuts a string, so that a secret in it could no longer be found in the message. */
  readonly altersText: boolean;
  /** The indexes of the arguments that it reads: one for each `*`, and its value. */
  readonly stars: readonly number[];
  readonly argument: number;
  /** Could also be a URL's escape, as `%2d` in `?page=%2d` could. */
  readonly isDoubtful: boolean;
}

export interface Format {
  readonly directives: readonly Directive[];
  readonly after: string;
  /** The indexes of the arguments that it reads. */
  readonly used: ReadonlySet<number>;
  /** How many arguments it needs. */
  readonly arity: number;
  /** The other reading of the text, if each of its URL escapes could also be a directive. */
  readonly withoutEscapes: Format | null;
}

/** Far more than a program has formats, unless it builds them from data. */
const MAX_CACHED_FORMATS = 1024;
const MAX_CACHED_LENGTH = 1024;

/** C's syntax, and `%j` and `%O`. A `j` before one of C's conversions is still C's length. */
const DIRECTIVE =
  /%(?:([1-9]\d*)\$)?([-+ #0']*(?:\*(?:[1-9]\d*\$)?|[1-9]\d*)?(?:\.(?:\*(?:[1-9]\d*\$)?|\d*))?)(?:(hh?|ll?|[jztL])?([diuoxXbBeEfFgGaAcs])|([jO])(?![a-zA-Z]))/y;
const STAR = /\*(?:(\d+)\$)?/g;

/** A word that starts with a path, or has a scheme, a host or a query. */
const URL_START = /^\/|[=:"'`(<[]\/|[a-z]\.[a-z][a-z]+(?::\d+)?\/|\?\w+=/;
/** From `%20` up, with a capital, or in UTF-8. That leaves `%04d` and `%dd` to be directives. */
const ESCAPE =
  /%(?:[2-9][\da-fA-F]|[\dA-F][A-F]|[A-F]\d|[c-f][\da-f]%[89ab][\da-f]|(?<=%[\da-f]{2}%)[ab][\da-f])/y;
/** As in `/logs/%4d/%2d`. An encoder starts no segment so. */
const NUMBER_IN_PATH = /(?<=\/)%\dd(?![\w%])/y;
/** An escape that a programmer may have meant as a directive: `%4d` or `%20s`, but not `%20sale`. */
const DOUBTFUL = /%(?:\dd|\d+[diuxXofegs](?![a-zA-Z\d%]))/y;
/** Shows a word to be encoded: `my%20sale`, `ada%40example.com`, `https%3A%2F%2F`. */
const ESCAPE_IN_WORD = /(?<=[a-zA-Z])%(?:[24]0[a-zA-Z]{2}|[2-7][A-F][\w%])/y;
/** Belongs to another notation, as in `%Y-%m-%d` and `caf%C3%A9`. */
const FOREIGN = /%[\da-zA-Z]/y;
/** `100% of`, `50%-off` and `the % sign`, but not `% d` or `% 5dms`. */
const PROSE =
  /(?<=\d)%(?:[-+]? |-[a-zA-Z])|%[-+]? +(?:hh?|ll?|[jztL])?(?![hljztL])[a-zA-Z]\p{L}|%[-+]? +[jO]/uy;

const formats = /* @__PURE__ */ new Map<string, Format | null>();

/** The format for the arguments from `args[first]` on. `null` if the text is in another notation. */
export function formatFor(text: string, args: unknown[], first: number): Format | null {
  let format = formats.get(text);
  if (format === undefined) {
    format = parse(text, true);
    if (formats.size === MAX_CACHED_FORMATS) formats.clear();
    if (text.length <= MAX_CACHED_LENGTH) formats.set(text, format);
  }
  const other = format?.withoutEscapes;
  return other && agrees(other, args.slice(first)) ? other : format;
}

/** Whether the directives and the arguments agree in number and in kind. */
function agrees({ directives, used }: Format, args: unknown[]): boolean {
  return used.size === args.length && directives.every(({ isDoubtful, conversion, argument }) => {
    const value = args[argument];
    if (!isDoubtful) return true;
    if (conversion === "s") return typeof value === "string";
    if ("feg".includes(conversion)) return typeof value === "number";
    return Number.isInteger(value) || typeof value === "bigint";
  });
}

function parse(text: string, hasEscapes: boolean): Format | null {
  const directives: Directive[] = [];
  const used = new Set<number>();
  let next = 0;
  let arity = 0;
  const read = (position?: string) => {
    const index = position ? Number(position) - 1 : next++;
    used.add(index);
    arity = Math.max(arity, index + 1);
    return index;
  };
  let textStart = 0;
  let end = 0;
  let isInUrl = false;
  let allDoubtful: boolean | undefined;
  for (let at; (at = text.indexOf("%", end)) >= 0;) {
    const between = text.slice(end, at);
    const word = lastWord(between);
    // What follows a directive is not the start of a word: `%3d/%3d` is no path.
    if (end === 0 || word !== between) isInUrl = URL_START.test(word);
    else isInUrl ||= word !== "" && URL_START.test(`%${word}`);
    const isDoubled = text[at + 1] === "%";
    isInUrl ||= between !== "" && !!matchAt(ESCAPE_IN_WORD, text, at);
    const isEscape = isInUrl && !!matchAt(ESCAPE, text, at) && !matchAt(NUMBER_IN_PATH, text, at);
    if (isEscape) allDoubtful = allDoubtful !== false && !!matchAt(DOUBTFUL, text, at);
    const isText = isDoubled || (isEscape && hasEscapes) || matchAt(PROSE, text, at);
    const match = !isText && matchAt(DIRECTIVE, text, at);
    if (!match) {
      // What seemed a directive may have opened a word, as in `LIKE '%foo%'` and `%APPDATA%`.
      const closesWord = end > 0 && end === textStart && /^[a-zA-Z_]+$/.test(between);
      if (match === null && (closesWord || matchAt(FOREIGN, text, at))) return null;
      end = at + (isDoubled ? 2 : 1);
      continue;
    }
    const [whole, position, layout, length = "", inC, forObject] = match;
    const stars = Array.from(layout.matchAll(STAR), (star) => read(star[1]));
    const start = `%${layout.replace(STAR, "*")}`;
    const conversion = inC ?? forObject;
    directives.push({
      before: unescaped(text.slice(textStart, at)),
      conversion,
      spec: start + length + conversion,
      textSpec: `${start}s`,
      altersText: "joO".includes(conversion) || (conversion === "s" && layout.includes(".")),
      isDoubtful: isEscape,
      stars,
      argument: read(position),
    });
    textStart = end = at + whole.length;
  }
  const withoutEscapes = hasEscapes && allDoubtful ? parse(text, false) : null;
  return { directives, after: unescaped(text.slice(textStart)), used, arity, withoutEscapes };
}

function unescaped(text: string): string {
  return text.split("%%").join("%");
}

function lastWord(text: string): string {
  let start = text.length;
  while (start > 0 && text.charCodeAt(start - 1) > 0x20) start--;
  return text.slice(start);
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
