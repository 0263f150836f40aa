import { cp, mkdir, readdir, readFile, symlink, writeFile } from "node:fs/promises";
import { basename, dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { packagePath } from "../../src/node/packagePath.ts";
import { whenServing } from "../support/commands.ts";
import { expect, test } from "../support/index.ts";

const UNTRACKED = /^(\.git|node_modules|dist|test-results)$/;

/** With the developer's own settings, which name their registry and hold its cache. */
function npm(cwd: string, ...args: string[]) {
  return execa("npm", [...args, "--prefer-offline", "--no-audit", "--no-fund"], { cwd });
}

/** A repository of the project as it stands. Packing builds, which must not happen under the other tests' feet. */
async function copyProject(folder: string) {
  const filter = (path: string) => !UNTRACKED.test(relative(packagePath(), path));
  await cp(packagePath(), folder, { recursive: true, filter });
  const env = { GIT_CONFIG_GLOBAL: "/dev/null" };
  for (const command of [
    "init",
    "add --all",
    "-c user.name=Test -c user.email=test@example.com commit -m All",
  ]) {
    await execa("git", command.split(" "), { cwd: folder, env });
  }
  await symlink(packagePath("node_modules"), join(folder, "node_modules"));
}

const USER_OF_THE_LIBRARY = `
import { ApiError, ReviewBoardServer } from "slipway/api";

export async function summaryOf(url: string, id: number): Promise<string> {
  const server = await ReviewBoardServer.connect({ url });
  try {
    const request = await server.getReviewRequest({ review_request_id: id });
    // @ts-expect-error: had the types been lost, anything would pass here
    request.summary satisfies number;
    return request.summary;
  } catch (error) {
    return error instanceof ApiError ? \`error \${error.code}\` : "another error";
  }
}`;

test("installed from a tarball and from Git, it all works", async ({ page, baseURL, rb, home, run }) => {
  test.setTimeout(15 * 60_000);
  const [source, project, prefix] = ["source", "project", "prefix"].map((name) => join(home, name));
  const manifest = JSON.parse(await readFile(packagePath("package.json"), "utf8"));
  const programs = {
    tarball: join(project, "node_modules/.bin/slipway"),
    Git: join(prefix, "bin/slipway"),
  };

  await test.step("install", async () => {
    await copyProject(source);
    // Installing from Git runs the build, so the tarball can take the one that the other tests use.
    await cp(packagePath("dist"), join(source, "dist"), { recursive: true });
    await npm(source, "pack", "--ignore-scripts");
    await mkdir(project);
    await writeFile(join(project, "package.json"), '{ "type": "module" }');
    await npm(project, "install", join(source, `slipway-${manifest.version}.tgz`));
    await npm(home, "install", "--global", "--prefix", prefix, `git+${pathToFileURL(source)}`);
  });

  await test.step("no bundled package is installed again", async () => {
    const installed = await readdir(join(project, "node_modules"));
    expect(installed.filter((name) => !name.startsWith("."))).toEqual(["slipway"]);
  });

  await test.step("every command has examples", async () => {
    const helpOf = async (...words: string[]): Promise<string[]> => {
      const { stdout } = await run(programs.tarball, [...words, "--help"]);
      expect(stdout).toMatch(new RegExp(`^Examples:\\n(.+\\n)*  ${["slipway", ...words].join(" ")}`, "m"));
      const listed = stdout
        .split("\n\n")
        .filter((section) => (words.length > 0 ? /^Commands:/ : /^(?!Examples:)/).test(section))
        .flatMap((section) => section.match(/(?<=^ {2})(?!help)\w[\w-]*/gm) ?? []);
      return [words.join(" "), ...(await Promise.all(listed.map((name) => helpOf(...words, name)))).flat()];
    };
    expect(await helpOf()).toEqual(expect.arrayContaining(["demo", "export", "land", "policy check"]));
  });

  const request = await rb.request(await rb.user("ann"), { summary: "Mend the gate" });

  await test.step("slipway/api has types, and runs in Node and in a browser", async () => {
    await writeFile(join(project, "user.ts"), USER_OF_THE_LIBRARY);
    const common = [
      "user.ts",
      "--strict",
      "--target",
      "es2023",
      "--typeRoots",
      packagePath("node_modules/@types"),
    ];
    for (const platform of [
      "--module preserve --lib es2023,dom --noEmit",
      "--module nodenext --lib es2023 --types node",
    ]) {
      const checked = await run(packagePath("node_modules/.bin/tsc"), [...common, ...platform.split(" ")], {
        cwd: project,
      });
      expect(checked, platform).toMatchObject({ exitCode: 0, stdout: "" });
    }

    const script = `const { summaryOf } = await import("./user.js");
      console.log(await summaryOf("${rb.url}", ${request.id}), await summaryOf("${rb.url}", 0));`;
    const inNode = await run(process.execPath, ["--input-type=module", "-e", script], { cwd: project });
    expect(inNode).toMatchObject({ stdout: "Mend the gate error 100" });

    await page.route("/library/*", (route) =>
      route.fulfill({
        path: join(project, "node_modules/slipway/dist/api", basename(route.request().url())),
      }),
    );
    await page.goto("/_health");
    const inBrowser = await page.evaluate(`import("/library/index.js")
      .then(({ ReviewBoardServer }) => ReviewBoardServer.connect({ url: "${baseURL}_rb/" }))
      .then((server) => server.getReviewRequest({ review_request_id: ${request.id} }))
      .then((request) => request.summary)`);
    expect(inBrowser).toBe("Mend the gate");
  });

  // Review Board itself is installed already. The second demo goes on with the first one's data.
  const venv = dirname(dirname(rb.handle.python));
  await mkdir(join(home, ".cache/slipway"), { recursive: true });
  await symlink(venv, join(home, ".cache/slipway", basename(venv)));

  for (const [origin, program] of Object.entries(programs)) {
    await test.step(`the commands from ${origin}`, async () => {
      expect(await run(program, ["--version"])).toMatchObject({ stdout: manifest.version });

      const served = await whenServing(run(program, ["serve", "--server", rb.url, "--port", "0"]));
      await page.goto(`${served.url}r/${request.id}/`);
      await expect(page.getByRole("heading", { name: "Mend the gate" })).toBeVisible();

      const demo = await whenServing(run(program, ["demo", "--no-open", "--port", "0"]));
      await page.goto(new URL("/r/1/", demo.url).href);
      await expect(page.getByRole("region", { name: "Description" })).toBeVisible();
      await page.goto("about:blank");
      await Promise.all([served.stop(), demo.stop()]);

      const [ann, repository] = await Promise.all([rb.user("ann"), rb.gitRepository()]);
      await repository.git("checkout", "-b", "oil");
      await repository.commit({ "hinge.txt": "oiled\n" }, "Oil the hinge\n\nIt squeaked.");
      const connection = ["--server", rb.url, "--api-token", await ann.token(), "--json"];
      const command = (words: string) =>
        run(program, [...words.split(" "), ...connection], { cwd: repository.workTree });
      const posted = await command("post --publish --target-people admin");
      expect(posted).toMatchObject({ exitCode: 0 });
      const reviews = `review-requests/${JSON.parse(posted.stdout).review_request_id}/reviews/`;
      await rb.admin.api.post(reviews, { ship_it: true, public: true });
      expect(await command("land --dest main --push")).toMatchObject({ exitCode: 0 });
      expect(await repository.git("--git-dir", repository.origin, "show", "main:hinge.txt")).toBe("oiled");

      const exported = await run(program, ["export", origin, "--server", rb.url]);
      expect(exported).toMatchObject({ exitCode: 0 });
    });
  }
});
