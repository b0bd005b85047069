/** Written by scripts/lib/stamp.mjs: each file's address and its hash. */
declare const RELEASE: { build: string; files: Record<string, string> };
/** Defined by the script that wasm-bindgen writes for a worker. */
declare const wasm_bindgen: (options: { module_or_path: string }) => Promise<unknown>;
