import type { Plugin } from "vite";

/** Has V8 compile a whole file at once. Otherwise it keeps only what ran while the file was loading. */
const COMPILE_ALL = "//# allFunctionsCalledOnLoad\n";

/**
 * Lets a page load start from the code that the browser compiled on an earlier one. Chromium 156 stores that
 * code for a module, but reads it back only if the file was asked for by `rel="preload"`.
 * `busy` names the chunks worth keeping compiled, and `always` those that every page loads beside the entry.
 *
 * Gain: 22% less processor time on the main thread until a first visit's first code (255 ms against 327) and 35% on
 * a revisit (164 against 255), in the benchmark's 8-file diff of three revisions. Medians of 11 rounds, taking
 * turns with a build without it.
 */
export function compiledCodeCache({ busy, always }: { busy: string[]; always: string[] }): Plugin {
  return {
    name: "slipway-compiled-code-cache",
    apply: "build",
    generateBundle: {
      // The hint must be a file's first line, so it comes after all that Vite adds.
      order: "post",
      handler(_, bundle) {
        for (const file of Object.values(bundle)) {
          if (file.type === "chunk" && (file.isEntry || busy.includes(file.name)))
            file.code = COMPILE_ALL + file.code;
        }
      },
    },
    transform: {
      filter: { id: /vite\/preload-helper/ },
      handler(code) {
        const changed = code.replace(/(?<=const scriptRel = )["']modulepreload["']/, '"preload"');
        return changed === code ? this.error("Vite's preload helper no longer sets scriptRel.") : changed;
      },
    },
    transformIndexHtml(html, { bundle = {} }) {
      const links = Object.values(bundle).flatMap((file) =>
        file.type === "chunk" && (file.isEntry || always.includes(file.name))
          ? `<link rel="preload" as="script" crossorigin href="./${file.fileName}">`
          : [],
      );
      // After <base>, which their addresses depend on, and before the entry asks for itself.
      return html.replace("<script", `${links.join("\n    ")}\n    <script`);
    },
  };
}
