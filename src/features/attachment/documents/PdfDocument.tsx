// Shows a PDF document with PDF.js. Only its core is used, which has no means to run a document's scripts.

import { ZoomIn, ZoomOut } from "lucide-react";
import { GlobalWorkerOptions, getDocument, type PDFDocumentProxy } from "pdfjs-dist/legacy/build/pdf.mjs";
import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from "react";
import { Button } from "../../../components/Button.tsx";
import { Loading } from "../../../components/EmptyState.tsx";
import { formatCount, plural } from "../../../domain/text/plural.ts";
import { CannotShow } from "../../../widgets/attachment/CannotShow.tsx";
import type { LoadedFile } from "../viewerProps.ts";
import styles from "./Documents.module.css";
import { PdfPage } from "./PdfPage.tsx";

/** Set by scripts/pdfFiles.ts. */
declare const PDF_FILES: { folder: string; worker: string };

const absoluteUrl = (path: string): string => new URL(path, document.baseURI).href;
GlobalWorkerOptions.workerSrc = absoluteUrl(PDF_FILES.worker);

const MAX_PAGES = 5000;
/** A page fills the width that it has, up to this many pixels. */
const COMFORTABLE_WIDTH = 900;
const ZOOMS = [0.5, 0.75, 1, 1.5, 2, 3];

function checkPageCount(pdf: PDFDocumentProxy): PDFDocumentProxy | string {
  return pdf.numPages > MAX_PAGES ? `It is over the limit of ${formatCount(MAX_PAGES)} pages.` : pdf;
}

function describeFailure({ name, message }: Error): string {
  if (name === "PasswordException") return "It is protected by a password.";
  return name === "InvalidPDFException"
    ? "It is damaged, or is not a PDF document."
    : `It could not be read: ${message}`;
}

/** Returns the document, or the reason why it cannot be shown, or undefined while it loads. */
function usePdf(bytes: Uint8Array): PDFDocumentProxy | string | undefined {
  const [pdf, setPdf] = useState<PDFDocumentProxy | string>();
  useEffect(() => {
    let isCurrent = true;
    const loading = getDocument({
      // Pass a copy: PDF.js's worker takes over the buffer that it is given, and the cache still needs the
      // bytes.
      data: bytes.slice(),
      // The page's security policy allows neither generated code nor WebAssembly.
      isEvalSupported: false,
      useWasm: false,
      cMapUrl: absoluteUrl(`${PDF_FILES.folder}cmaps/`),
      standardFontDataUrl: absoluteUrl(`${PDF_FILES.folder}standard_fonts/`),
      wasmUrl: absoluteUrl(`${PDF_FILES.folder}wasm/`),
    });
    void loading.promise.then(checkPageCount, describeFailure).then((result) => isCurrent && setPdf(result));
    return () => {
      isCurrent = false;
      void loading.destroy();
    };
  }, [bytes]);
  return pdf;
}

function Pages({ pdf, name }: { pdf: PDFDocumentProxy; name: string }): ReactNode {
  const scroller = useRef<HTMLElement>(null);
  const [availableWidth, setRoom] = useState(0);
  const [zoom, setZoom] = useState(1);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setRoom(Math.floor(entry?.contentRect.width ?? 0)));
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, []);
  const width = Math.min(availableWidth, COMFORTABLE_WIDTH) * zoom;

  // Keep the reader at the same point of the document when its pages change size.
  const scrolledFraction = useRef(0);
  useLayoutEffect(() => {
    if (width > 0)
      scroller.current?.scrollTo({ top: scrolledFraction.current * scroller.current.scrollHeight });
  }, [width]);

  const zoomButton = (step: number, label: string, icon: ReactNode): ReactNode => {
    const next = ZOOMS[ZOOMS.indexOf(zoom) + step];
    return (
      <Button
        variant="quiet"
        icon={icon}
        label={label}
        disabled={!next}
        onClick={() => setZoom(next ?? zoom)}
      />
    );
  };
  return (
    <>
      <div className={styles.toolbar}>
        <p>{plural(pdf.numPages, "page")}</p>
        {zoomButton(-1, "Zoom out", <ZoomOut />)}
        {zoom * 100}%{zoomButton(1, "Zoom in", <ZoomIn />)}
      </div>
      <section
        ref={scroller}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it
        tabIndex={0}
        aria-label={name}
        className={styles.pages}
        onScroll={({ currentTarget }) => {
          scrolledFraction.current = currentTarget.scrollTop / currentTarget.scrollHeight;
        }}
      >
        {width > 0 &&
          Array.from({ length: pdf.numPages }, (_, at) => (
            <PdfPage key={at} pdf={pdf} number={at + 1} width={width} />
          ))}
      </section>
    </>
  );
}

export default function PdfDocument({ file: { attachment, bytes } }: { file: LoadedFile }): ReactNode {
  const pdf = usePdf(bytes);
  if (typeof pdf === "string") return <CannotShow attachment={attachment}>{pdf}</CannotShow>;
  return pdf ? <Pages pdf={pdf} name={attachment.filename} /> : <Loading />;
}
