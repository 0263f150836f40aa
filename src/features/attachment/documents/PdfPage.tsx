import { type PDFDocumentProxy, type PDFPageProxy, TextLayer } from "pdfjs-dist/legacy/build/pdf.mjs";
import { type CSSProperties, type ReactNode, useEffect, useRef, useState } from "react";
import { Notice } from "../../../components/Notice.tsx";
import styles from "./Documents.module.css";

/**
 * The text of the first pages, up to this many, is laid out even out of view, so that the browser's search
 * finds it.
 */
const SEARCHABLE_PAGES = 50;
/** The largest canvas that Safari on a phone will draw. */
const MAX_PIXELS = 2 ** 24;
/** The size, in points, that is assumed for a page until it has loaded. */
const A4 = { width: 595, height: 842 };

/** One page: a picture of it while it is near the view, under invisible text that can be selected. */
export function PdfPage({
  pdf,
  number,
  width,
}: {
  pdf: PDFDocumentProxy;
  number: number;
  width: number;
}): ReactNode {
  const frame = useRef<HTMLElement>(null);
  const textLayer = useRef<HTMLDivElement>(null);
  const [isNear, setNear] = useState(false);
  const [page, setPage] = useState<PDFPageProxy>();
  const [isDamaged, setDamaged] = useState(false);

  useEffect(() => {
    const options = { root: frame.current?.parentElement, rootMargin: "100%" };
    const observer = new IntersectionObserver(
      (entries) => setNear(entries.at(-1)?.isIntersecting ?? false),
      options,
    );
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  const isWanted = isNear || number <= SEARCHABLE_PAGES;
  useEffect(() => {
    if (isWanted) pdf.getPage(number).then(setPage, () => setDamaged(true));
  }, [pdf, number, isWanted]);

  useEffect(() => {
    const container = textLayer.current;
    if (!page || !container) return;
    const viewport = page.getViewport({ scale: 1 });
    const layer = new TextLayer({ textContentSource: page.streamTextContent(), container, viewport });
    // A page whose text cannot be read can still be looked at.
    layer.render().catch(() => {});
    return () => {
      layer.cancel();
      container.replaceChildren();
    };
  }, [page]);

  useEffect(() => {
    if (!page || !isNear) return;
    const size = page.getViewport({ scale: 1 });
    const maxScale = Math.sqrt(MAX_PIXELS / (size.width * size.height));
    const viewport = page.getViewport({ scale: Math.min((width / size.width) * devicePixelRatio, maxScale) });
    const canvas = Object.assign(document.createElement("canvas"), {
      width: viewport.width,
      height: viewport.height,
    });
    frame.current?.prepend(canvas);
    const drawing = page.render({ canvas, viewport });
    drawing.promise.catch(({ name }: Error) => name === "RenderingCancelledException" || setDamaged(true));
    return () => {
      drawing.cancel();
      canvas.remove();
      page.cleanup();
    };
  }, [page, isNear, width]);

  const size = page?.getViewport({ scale: 1 }) ?? A4;
  const scale = width / size.width;
  const style = { width, height: size.height * scale, "--total-scale-factor": scale * (page?.userUnit ?? 1) };
  return (
    <section ref={frame} aria-label={`Page ${number}`} className={styles.page} style={style as CSSProperties}>
      <div ref={textLayer} className={styles.textLayer} />
      {isDamaged && <Notice tone="warn">This page is damaged, and cannot be shown in full.</Notice>}
    </section>
  );
}
