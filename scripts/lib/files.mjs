import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";

/**
 * The path of every file that a built site serves, from its folder.
 * @type {(site: string) => string[]}
 */
export const filesOf = (site) =>
  readdirSync(site, { recursive: true, encoding: "utf8" })
    .filter((name) => !basename(name).startsWith(".") && statSync(join(site, name)).isFile());

/** Files that most visitors never need. Each joins the offline copy once it has been asked for. */
export const ON_FIRST_USE = ["outlines.bin"];
