/** For each system: a real repository that holds `files`, registered on the server, and a checkout of it. */
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { type Files, findOnPath, type TestServer, uniqueName } from "../support/index.ts";
import { BEFORE, Checkout, pathFor } from "./checkout.ts";
import { register } from "./posting.ts";

export interface Repository {
  name: string;
  /** What the server reads. */
  origin: Checkout;
  work: Checkout;
}

async function newFolder(program: string, rb: TestServer, home: string): Promise<Checkout> {
  const path = join(rb.handle.folder, "repositories", uniqueName(program));
  await mkdir(path, { recursive: true });
  return new Checkout(program, home, path);
}

export async function hgCommit(work: Checkout, files: Files, message: string): Promise<void> {
  await work.write(files);
  await work.run("commit", "--addremove", "--message", message);
}

export async function mercurial(rb: TestServer, home: string, files: Files = BEFORE): Promise<Repository> {
  const top = await newFolder("hg", rb, home);
  const [origin, work] = [top.at("origin"), top.at("work")];
  await top.run("init", "origin");
  await hgCommit(origin, files, "Start");
  await top.run("clone", "origin", "work");
  return { name: await register(rb, "Mercurial", origin.path), origin, work };
}

/** Debian's python3-svn, which the server needs. PyPI has no build of it. */
async function lendPysvn(rb: TestServer): Promise<void> {
  const found = await execa("/usr/bin/python3", ["-c", "import pysvn; print(pysvn.__path__[0])"]);
  await rb.python(
    `
    import contextlib, importlib, os
    from reviewboard.scmtools import svn
    if not svn.has_svn_backend:
        with contextlib.suppress(FileExistsError):
            os.symlink(args["from"], args["to"])
        importlib.invalidate_caches()
        import pysvn
        importlib.reload(importlib.import_module("reviewboard.scmtools.svn.pysvn"))
        svn.recompute_svn_backend()`,
    { from: found.stdout, to: join(rb.handle.folder, "conf", "pysvn") },
  );
}

/** Revision 1 holds the files in /trunk, which `work` is a checkout of. The server is given `registered`. */
export async function subversion(
  rb: TestServer,
  home: string,
  files: Files = BEFORE,
  registered = "",
): Promise<Repository & { url: string }> {
  const top = await newFolder("svn", rb, home);
  const [origin, work] = [top.at("origin"), top.at("work")];
  const url = pathToFileURL(origin.path).href;
  await lendPysvn(rb);
  await new Checkout("svnadmin", home, top.path).run("create", "origin");
  await top.at("import").write(files);
  await top.run("import", "import", `${url}/trunk`, "--message", "Start");
  await top.run("checkout", `${url}/trunk`, "work");
  return { name: await register(rb, "Subversion", url + registered), origin, work, url };
}

export async function brzCommit(work: Checkout, files: Files, message: string): Promise<void> {
  await work.write(files);
  await work.run("add");
  await work.run("commit", "--message", message);
}

/** The server's `brz` is a wrapper, because Breezy fails among the server's own Python paths. */
export async function bazaar(rb: TestServer, home: string, files: Files = BEFORE): Promise<Repository> {
  await rb.python(
    `
    import os, pathlib, shlex, uuid
    draft = pathlib.Path(args["bin"], uuid.uuid4().hex)
    draft.parent.mkdir(exist_ok=True)
    draft.write_text(f'#!/bin/sh\\nunset PYTHONPATH\\nPATH={shlex.quote(args["path"])} exec {shlex.quote(args["brz"])} "$@"\\n')
    draft.chmod(0o755)
    os.replace(draft, draft.with_name("brz"))`,
    { bin: join(rb.handle.folder, "bin"), path: pathFor("brz"), brz: findOnPath("brz") },
  );
  const top = await newFolder("brz", rb, home);
  const [origin, work] = [top.at("origin"), top.at("work")];
  await top.run("init", "origin");
  await brzCommit(origin, files, "Start");
  await top.run("branch", "origin", "work");
  return { name: await register(rb, "Bazaar", origin.path), origin, work };
}

/** The files are in the module `shed`, tagged START. Those that end in .gif are binary. */
export async function cvs(rb: TestServer, home: string, files: Files = BEFORE): Promise<Repository> {
  const top = await newFolder("cvs", rb, home);
  const [origin, work] = [top.at("origin"), top.at("work")];
  await top.run("-d", origin.path, "init");
  await top.at("import").write(files);
  await top
    .at("import")
    .run("-d", origin.path, "import", "-W", "*.gif -k 'b'", "-m", "Start", "shed", "VENDOR", "START");
  await top.run("-d", origin.path, "checkout", "-d", "work", "shed");
  return { name: await register(rb, "CVS", origin.path), origin, work };
}
