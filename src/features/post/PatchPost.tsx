// The Post page for a patch that is pasted, dropped or chosen as a file.

import { FileUp, X } from "lucide-react";
import { type DragEvent, type ReactNode, useId, useState } from "react";
import { Button } from "../../components/Button.tsx";
import { EmptyState } from "../../components/EmptyState.tsx";
import { LineEditor } from "../../components/editor/LineEditor.tsx";
import { Notice } from "../../components/Notice.tsx";
import { useStore } from "../../components/useStore.ts";
import { parsePatch } from "../../domain/diff/parsePatch.ts";
import { formatSize } from "../../domain/text/size.ts";
import { type BridgedInfo, bridgedWorkTree, isDisconnected } from "../../queries/bridge.ts";
import { changeFromPatch, MAX_PATCH_BYTES, withoutFiles } from "../../workflows/post/change.ts";
import { readGivenPatch } from "../../workflows/post/givenPatch.ts";
import { Labelled } from "./Labelled.tsx";
import styles from "./Post.module.css";
import { PostLayout } from "./PostLayout.tsx";
import type { Destination, Source } from "./source.ts";

const PASTED = "Pasted text";

interface PatchFile {
  name: string;
  bytes: Uint8Array;
}

interface PatchPostProps {
  heading: ReactNode;
  destination?: Destination;
  tree: BridgedInfo | null;
}

interface PatchSlot {
  file?: PatchFile;
  problem?: string;
  take(file: File | undefined): void;
}

/** Holds one patch file, and validates it when it is added. */
function usePatchSlot(): PatchSlot {
  const [state, setState] = useState<Omit<PatchSlot, "take">>({});
  async function read(file: File): Promise<PatchFile> {
    if (file.size > MAX_PATCH_BYTES) throw new Error(`It is larger than ${formatSize(MAX_PATCH_BYTES)}.`);
    const { bytes, files } = parsePatch(readGivenPatch(new Uint8Array(await file.arrayBuffer())));
    if (files.length === 0) throw new Error("It is empty.");
    return { name: file.name, bytes };
  }
  function take(file: File | undefined): void {
    if (!file) setState({});
    else {
      read(file).then(
        (patch) => setState({ file: patch }),
        (error) => setState({ ...state, problem: `${file.name}: ${error.message}` }),
      );
    }
  }
  return { ...state, take };
}

function dropInto(slot: PatchSlot): Record<"onDragOver" | "onDrop", (event: DragEvent) => void> {
  return {
    onDragOver: (event) => event.preventDefault(),
    onDrop(event) {
      const [file] = event.dataTransfer.files;
      if (!file) return;
      event.preventDefault();
      slot.take(file);
    },
  };
}

export function PatchPost({ heading, destination, tree }: PatchPostProps): ReactNode {
  const needsReconnect = useStore(isDisconnected);
  const patch = usePatchSlot();
  const parent = usePatchSlot();
  const [typedBaseDir, setBaseDir] = useState<string>();
  const needsBaseDir = destination?.repository.requires_basedir === true;
  const baseDir = typedBaseDir ?? destination?.baseDir ?? (needsBaseDir ? "/" : undefined);

  const placeholder = (
    <div className={styles.dropZone} {...dropInto(patch)}>
      <EmptyState icon={<FileUp />} title="Drop a patch here">
        Make one with <code>git diff --full-index</code>, or your system's own diff command.
        {!tree && !needsReconnect && (
          <>
            {" "}
            To post a branch, run <code>slipway</code> in its work tree.
          </>
        )}
      </EmptyState>
    </div>
  );
  const source =
    patch.file && destination && patchSource(patch.file, parent.file, { ...destination, baseDir }, tree);
  return (
    <PostLayout
      source={source}
      preview={patch.file?.bytes}
      destination={destination}
      placeholder={placeholder}
    >
      {heading}
      <PatchInput label="Patch" slot={patch} />
      {patch.file && <PatchInput label="Parent diff (optional)" slot={parent} />}
      {needsBaseDir && (
        <Labelled label="Base directory">
          <LineEditor label="Base directory" value={baseDir ?? ""} onChange={setBaseDir} />
        </Labelled>
      )}
    </PostLayout>
  );
}

function PatchInput({ label, slot }: { label: string; slot: PatchSlot }): ReactNode {
  const id = useId();
  const paste = (text: string): void => slot.take(new File([text], PASTED));
  return (
    <Labelled label={label}>
      {slot.file ? (
        <div className={styles.patchFile} {...dropInto(slot)}>
          <b>{slot.file.name}</b> {formatSize(slot.file.bytes.length)}
          <Button
            small
            variant="quiet"
            icon={<X />}
            label={`Remove: ${label}`}
            onClick={() => slot.take(undefined)}
          />
        </div>
      ) : (
        <div className={styles.patchInput} {...dropInto(slot)}>
          <textarea
            aria-label={label}
            rows={1}
            placeholder="Paste or drop it here"
            value=""
            onChange={(event) => paste(event.target.value)}
            onPaste={(event) => {
              // The text area itself would turn the patch's CRLF into LF.
              event.preventDefault();
              const [file] = event.clipboardData.files;
              if (file) slot.take(file);
              else paste(event.clipboardData.getData("text/plain"));
            }}
          />
          <Button onClick={() => document.getElementById(id)?.click()}>Choose a file</Button>
          <input id={id} type="file" hidden onChange={(event) => slot.take(event.target.files?.[0])} />
        </div>
      )}
      {slot.problem && <Notice tone="bad">{slot.problem}</Notice>}
    </Labelled>
  );
}

function patchSource(
  patch: PatchFile,
  parent: PatchFile | undefined,
  { repository, baseDir }: Destination,
  tree: BridgedInfo | null,
): Source {
  const file = patch.name === PASTED ? "-" : patch.name;
  return {
    name: "patch",
    preview: patch.bytes,
    warnings: [],
    message: "",
    canKeepHistory: false,
    origin: tree ? { readFile: bridgedWorkTree(tree).readFile } : undefined,
    read: async (excluded) => ({
      ...changeFromPatch(withoutFiles(patch.bytes, excluded), parent?.bytes),
      baseDir,
    }),
    words: (excluded) =>
      parent || excluded.size > 0
        ? undefined
        : [
            "--repository",
            repository.name,
            "--diff-filename",
            file,
            ...(baseDir ? ["--basedir", baseDir] : []),
          ],
  };
}
