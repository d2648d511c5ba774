/** What the two prefilters have in common. Each picks the places where a match may start. */

/** Every offset in a piece at which a match may start, in order. They last until the next piece. */
export interface Candidates {
  offsets: Uint16Array;
  count: number;
}

/** The most units of a match that a prefilter looks at. */
export const MAX_LOOKAHEAD = 17;

/** With more needles, too much text passes. "MultiFinder: count 50 keywords" still gains. */
export const MAX_NEEDLES = 64;
