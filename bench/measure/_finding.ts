/** "check" runs a measurement at a small size, only to see that it works. */
export type Scale = "full" | "check";

/** A measurement that is not a ratio of two speeds in one process. */
export interface Finding {
  name: string;
  result: string;
}
