// How the scripts find and install their tools. They run with few commands, stand-ins for the installers, and a mock of
// the makers' releases. FLETE_BASH names another bash to run them in, such as macOS's 3.2.

import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";

import { serve } from "../../scripts/lib/server.mjs";
import { ROOT, executable } from "./harness.js";

const BASH = executable("FLETE_BASH", "bash");
const COMMON = ["chmod", "cut", "dirname", "env", "find", "grep", "gzip", "id", "ln", "mkdir", "mktemp", "mv", "rm", "sed", "sleep", "tar"];
const SUMS = readFileSync(join(ROOT, "scripts/lib/prebuilt.sha256"), "utf8");
const VERSIONS = {
  trunk: readFileSync(join(ROOT, "scripts/lib/tools.sh"), "utf8").match(/TRUNK_VERSION=(.*)/)[1],
  "wasm-bindgen": readFileSync(join(ROOT, "Cargo.lock"), "utf8").match(/name = "wasm-bindgen"\nversion = "(.*)"/)[1],
};
const PLATFORMS = {
  "Darwin arm64": "aarch64-apple-darwin",
  "Darwin x86_64": "x86_64-apple-darwin",
  "Linux aarch64": "aarch64-unknown-linux-musl",
  "Linux x86_64": "x86_64-unknown-linux-musl",
};

function writeProgram(path, body) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
}

/** A computer that is not Debian, with nothing installed. */
async function computer(t, platform = "Darwin arm64") {
  const home = mkdtempSync(join(tmpdir(), "flete "));
  const [bin, calls, sums] = ["bin", "calls", "sums"].map((name) => join(home, name));
  const makers = await serve(join(home, "releases"));
  t.after(() => makers.stop().then(() => rmSync(home, { recursive: true })));
  const add = (name, body = "") => writeProgram(join(bin, name), `echo "${name} $*" >>"${calls}"\n${body}`);
  const [system, processor] = platform.split(" ");
  writeProgram(join(bin, "uname"), `if [ "$1" = -s ]; then echo ${system}; else echo ${processor}; fi`);
  for (const name of [...COMMON, "curl"]) symlinkSync(executable("", name), join(bin, name));
  symlinkSync(process.execPath, join(bin, "node"));
  writeFileSync(calls, "");
  writeFileSync(sums, SUMS);
  add("cargo");
  return {
    add,
    makers,
    calls: () => readFileSync(calls, "utf8"),
    has: (tool) => existsSync(join(home, "cache/bin", tool)),
    /** Publishes a program at the address that the project lists for the tool, with a true checksum or the real one's. */
    publish(tool, { program = `echo ${tool} ${VERSIONS[tool]}`, isListed = true } = {}) {
      const [line, path] = SUMS.match(new RegExp(`\\w+  (.*/v?${VERSIONS[tool]}/${tool}-.*${PLATFORMS[platform]}\\.tar\\.gz)`));
      const [archive, member] = [join(makers.folder, path), tool === "trunk" ? tool : `${tool}-release/${tool}`];
      writeProgram(join(dirname(archive), member), program);
      execFileSync("tar", ["-czf", archive, "-C", dirname(archive), member]);
      const sum = createHash("sha256").update(readFileSync(archive)).digest("hex");
      if (isListed) writeFileSync(sums, readFileSync(sums, "utf8").replace(line, `${sum}  ${path}`));
    },
    run(commands, settings) {
      const script = `set -euo pipefail; source scripts/lib/tools.sh; PREBUILT_SUMS="${sums}"; is_debian() { false; }; ${commands}`;
      const env = { PATH: bin, HOME: home, FLETE_CACHE: join(home, "cache"), FLETE_DOWNLOADS: makers.url.slice(0, -1), ...settings };
      return new Promise((done) => execFile(BASH, ["-c", script], { cwd: ROOT, env }, (error, out, said) => done({ status: error?.code ?? 0, out, said })));
    },
  };
}

for (const platform of Object.keys(PLATFORMS)) {
  test(`on ${platform}, trunk and wasm-bindgen are downloaded once and not compiled`, async (t) => {
    const machine = await computer(t, platform);
    Object.keys(VERSIONS).forEach((tool) => machine.publish(tool));
    const both = "need_trunk; need_wasm_bindgen; trunk; wasm-bindgen";
    const first = await machine.run(both);
    assert.equal(first.out, `trunk ${VERSIONS.trunk}\nwasm-bindgen ${VERSIONS["wasm-bindgen"]}\n`, first.said);
    assert.equal(machine.calls(), "");
    assert.equal((await machine.run(both)).said, "");
  });
}

const MISHAPS = {
  "is not there": [() => {}, /download failed/],
  "has no server": [(machine) => machine.makers.stop(), /download failed/],
  "has the wrong checksum": [(machine) => machine.publish("trunk", { isListed: false }), /wrong checksum/],
  "does not run": [(machine) => machine.publish("trunk", { program: "exit 1" }), /compiling trunk/],
};

for (const [mishap, [arrange, message]] of Object.entries(MISHAPS)) {
  test(`a tool whose download ${mishap} is compiled`, async (t) => {
    const machine = await computer(t);
    await arrange(machine);
    const { status, said } = await machine.run("need_trunk");
    assert.equal(status, 0, said);
    assert.match(said, message);
    assert.match(machine.calls(), /^cargo install .* --force trunk@/);
    assert.equal(machine.has("trunk"), mishap === "does not run");
  });
}

test("a computer with no prebuilt tools compiles them, and stops if that fails", async (t) => {
  const machine = await computer(t, "FreeBSD amd64");
  machine.add("cargo", "exit 3");
  const { status, said } = await machine.run("need_wasm_bindgen; echo went on");
  assert.equal(status, 3);
  assert.doesNotMatch(said, /download/);
});

test("conda-forge serves someone who has a client for it, and its failure is not the end", async (t) => {
  const machine = await computer(t);
  machine.add("npm");
  machine.add("conda", `case "$*" in *binaryen*) exit 1;; esac; mkdir -p "$5/bin"; echo 'echo trunk ${VERSIONS.trunk}' >"$5/bin/trunk"; chmod +x "$5/bin/trunk"`);
  const { status, said } = await machine.run("need_trunk; need_wasm_opt");
  assert.equal(status, 0, said);
  assert.match(machine.calls(), /^conda create .*conda-forge trunk=.*\nconda create .*binaryen=.*\nnpm install .*binaryen@.*\n$/);
  assert.ok(machine.has("trunk"));
});

test("outside Debian, rustup adds the target, and nobody is sent to Debian's packages", async (t) => {
  const machine = await computer(t);
  machine.add("apt-get");
  assert.match((await machine.run("need_wasm_rust")).said, /please install Rust/);
  assert.match((await machine.run("need_browser CHROMIUM /none chromium")).said, /please install chromium, or name its program in CHROMIUM/);
  machine.add("rustup");
  assert.equal((await machine.run("need_wasm_rust")).status, 0);
  machine.add("rustup", "exit 1");
  assert.match((await machine.run("need_wasm_rust")).said, /rustup could not add/);
  assert.equal(machine.calls(), "rustup target add wasm32-unknown-unknown\n".repeat(2));
});

test("a long step says that it is still going, and stops at its first failure", async (t) => {
  const machine = await computer(t);
  const step = 'step() { until grep -q still "$HOME/said"; do sleep 1; done; grep still "$HOME/said"; false; echo went on; }';
  const { status, out } = await machine.run(`${step}; with_progress waiting step 2>"$HOME/said"`, { FLETE_PROGRESS_SECONDS: "1" });
  assert.equal(status, 1);
  assert.match(out, /still waiting \(0 min 1 s\)/);
  assert.doesNotMatch(out, /went on/);
});
