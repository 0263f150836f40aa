// The text editor's toolbar buttons for Markdown formatting.

import { Bold, Code, Italic, Link, List, ListOrdered, Strikethrough, TextQuote } from "lucide-react";
import type { ReactNode } from "react";
import type { Format } from "../../domain/text/formatting.ts";
import { Button, type ButtonProps } from "../Button.tsx";

const FORMATS: Record<Format, Pick<ButtonProps, "label" | "icon" | "shortcut">> = {
  bold: { label: "Bold", icon: <Bold />, shortcut: "editor.bold" },
  italic: { label: "Italic", icon: <Italic />, shortcut: "editor.italic" },
  strike: { label: "Strikethrough", icon: <Strikethrough /> },
  code: { label: "Code", icon: <Code />, shortcut: "editor.code" },
  link: { label: "Link", icon: <Link />, shortcut: "editor.link" },
  quote: { label: "Quote", icon: <TextQuote /> },
  bullets: { label: "Bulleted list", icon: <List /> },
  numbers: { label: "Numbered list", icon: <ListOrdered /> },
};

export function FormatButtons({ format }: { format: (name: Format) => void }): ReactNode {
  return (Object.keys(FORMATS) as Format[]).map((name) => (
    <Button key={name} small variant="quiet" {...FORMATS[name]} onClick={() => format(name)} />
  ));
}
