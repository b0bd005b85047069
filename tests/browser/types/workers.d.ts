/** Written by scripts/lib/stamp.mjs: the files to check, each with its hash; those to keep unchecked; and the HTML. */
declare const RELEASE: { build: string; files: Record<string, string>; trimmings: string[]; onFirstUse: string[]; page: string };
/** Defined by the script that wasm-bindgen writes for a worker. */
declare const wasm_bindgen: (options: { module_or_path: string }) => Promise<unknown>;
