/** Why a row falls short. The report prints the first reason whose pattern matches its name. */
export const REASONS: [RegExp, string][] = [];
