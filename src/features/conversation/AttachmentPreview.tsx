import { useQuery } from "@tanstack/react-query";
import { AudioLines, File as FileIcon, FileText, Play } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { FileAttachment } from "../../api/index.ts";
import { type FileKind, kindByName } from "../../domain/attachments/fileKind.ts";
import { attachmentStartQuery } from "../../queries/attachmentStart.ts";
import { pictureAddress } from "../../queries/server.ts";
import { RichText } from "../../widgets/text/RichText.tsx";
import styles from "./Attachments.module.css";

const TYPES: [RegExp, FileKind][] = [
  [/^image\//, "picture"],
  [/^video\//, "video"],
  [/^audio\//, "audio"],
  [/^text\/|json|yaml|xml$|javascript/, "text"],
];

/**
 * A thumbnail of an attachment. The file's name and media type decide how it is shown, and an icon is the
 * fallback if that fails.
 */
export function AttachmentPreview({
  attachment,
  name,
}: {
  attachment: FileAttachment;
  name: string;
}): ReactNode {
  const { filename, mimetype } = attachment;
  const kind = kindByName(filename) ?? TYPES.find(([pattern]) => pattern.test(mimetype))?.[1];
  const [isBroken, setBroken] = useState(false);
  const src = isBroken ? undefined : pictureAddress(attachment.absolute_url);
  const openingText = useQuery({
    ...attachmentStartQuery(attachment),
    enabled: kind === "text" || kind === "markdown",
  }).data;
  if (src && kind === "picture")
    return <img src={src} alt={name} loading="lazy" onError={() => setBroken(true)} />;
  if (src && kind === "video") {
    return (
      <>
        <video inert muted src={src} preload="metadata" onError={() => setBroken(true)} />
        <Play className={styles.play} />
      </>
    );
  }
  if (openingText?.trim()) {
    return (
      <div inert className={styles.start}>
        {kind === "markdown" ? <RichText text={openingText} type="markdown" /> : <pre>{openingText}</pre>}
      </div>
    );
  }
  return (
    <>
      {kind === "audio" ? <AudioLines /> : kind === "pdf" ? <FileText /> : <FileIcon />}
      {filename}
    </>
  );
}
