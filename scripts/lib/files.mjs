import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/**
 * The path of every file of a built site, from its folder.
 * @type {(site: string) => string[]}
 */
export const filesOf = (site) =>
  readdirSync(site, { recursive: true, encoding: "utf8" }).filter((name) => statSync(join(site, name)).isFile());
