/**
 * All four modules of Plinth under one name. Each also stands alone, as does each of its subpaths.
 *
 * @module
 */
export * from "./collections/mod.ts";
export * from "./log/mod.ts";
export * from "./string/mod.ts";
export * from "./units/mod.ts";
