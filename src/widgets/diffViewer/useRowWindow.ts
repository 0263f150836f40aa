// Unlike the rows of `useRowsInView`, a diff's rows differ in height and must be measured. They also come and go
// above the reader, as threads arrive or the layout changes. So the reader's place is kept as a row, and the
// scroll position follows from it.
import {
  type RefObject,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useReducer,
  useRef,
  useState,
} from "react";
import { flushSync } from "react-dom";
import { afterPaint } from "../../components/afterPaint.ts";
import { useIsPrinting } from "../../components/printing.ts";
import { locate, locationOf, type RowList } from "../../domain/diff/rowLocation.ts";
import type { Row } from "../../domain/diff/rows.ts";
import type { Preferences } from "./preferences.ts";
import { HEADER_HEIGHT, RowHeights } from "./rowHeights.ts";

/** Pixels drawn beyond each edge, so that a turn of the wheel finds rows already there. */
const OVERSCAN = 160;
/** Pixels kept between the cursor's row and the edge of the view, so that the next lines can be read. */
const MARGIN = 60;

/** A number puts the row exactly that many pixels below the top of the view. */
export type Align = "nearest" | "top" | "center" | number;

/** The reader's place: the top of the view is `offset` pixels below the top of this row. */
interface ScrollAnchor {
  list: RowList;
  index: number;
  offset: number;
}

export interface RowWindow {
  heights: RowHeights;
  width: number;
  /** The rows to draw, inclusive. */
  first: number;
  last: number;
  /** The rows that can be seen now, below the sticky header. */
  visible: () => [first: number, last: number];
  /** The row that is being read, and how far below the top of the view it starts. */
  topRow: () => { row: Row | undefined; offset: number };
  scrollTo: (index: number, align: Align) => void;
}

function inNewList(place: ScrollAnchor, list: RowList): ScrollAnchor {
  if (place.list === list) return place;
  const row = place.list.rows[place.index];
  const found = row && locate(list, locationOf(row));
  return { list, index: found?.index ?? 0, offset: found?.exact ? place.offset : 0 };
}

/** Decides which rows to draw in a scrolling element. Each drawn row must carry its index in `data-row`. */
export function useRowWindow(
  scroller: RefObject<HTMLElement | null>,
  list: RowList,
  { wrap, fontSize, tabWidth }: Preferences,
): RowWindow {
  const [size, setSize] = useState({ width: 0, height: 0 });
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  // At the start and after a jump every row is new, so those out of view wait for the next frame.
  const [overscan, setOverscan] = useState(0);
  useEffect(() => {
    if (overscan === 0) void afterPaint().then(() => setOverscan(OVERSCAN));
  }, [overscan]);
  const redrawMovedBy = (distance: number): void => {
    if (Math.abs(distance) > size.height + OVERSCAN) setOverscan(0);
    redraw();
  };
  const wrapWidth = wrap ? size.width : 0;
  const sizing = useMemo(() => ({ wrapWidth, fontSize, tabWidth }), [wrapWidth, fontSize, tabWidth]);
  // Heights measured at another width or size of text no longer apply.
  const measured = useMemo(() => new WeakMap<Row, number>(), [sizing]);
  const heights = useMemo(() => new RowHeights(list.rows, sizing, measured), [list, sizing, measured]);
  const isPrinting = useIsPrinting();
  const place = useRef<ScrollAnchor>({ list, index: 0, offset: 0 });
  /** The scroll position that we last set or read. Any other one means that the reader has scrolled. */
  const lastScrollTop = useRef(0);

  const previous = useRef({ sizing, heights });
  const oldHeight = previous.current.heights.height(place.current.index);
  place.current = inNewList(place.current, list);
  const { index: readIndex, offset: readOffset } = place.current;
  // A reader who is part of the way down a wrapped line stays as far through it when its height changes.
  if (previous.current.sizing !== sizing && readOffset > 0 && list.rows[readIndex]?.type === "line") {
    const share = (readOffset + HEADER_HEIGHT) / oldHeight;
    place.current.offset = Math.round(share * heights.height(readIndex)) - HEADER_HEIGHT;
  }
  previous.current = { sizing, heights };
  const top = (): number => Math.max(0, heights.top(place.current.index) + place.current.offset);
  const bounds = (): [number, number] => [
    heights.indexAt(top() - overscan),
    heights.indexAt(top() + size.height + overscan),
  ];
  const [first, last] = size.height > 0 ? bounds() : [0, -1];

  const readPlace = (element: HTMLElement): void => {
    lastScrollTop.current = element.scrollTop;
    // The first row under the sticky header is the one being read.
    const index = heights.indexAt(lastScrollTop.current + (lastScrollTop.current > 0 ? HEADER_HEIGHT : 0));
    place.current = { list, index, offset: lastScrollTop.current - heights.top(index) };
  };
  const needsOtherRows = (): boolean => size.height > 0 && bounds().join() !== [first, last].join();

  const measureAndScroll = useEffectEvent((): void => {
    const element = scroller.current;
    // Printing replaces the drawn rows, which loses the scroll position. The -1 makes it be set again
    // afterwards.
    if (isPrinting) lastScrollTop.current = -1;
    if (!element || isPrinting) return;
    const { clientWidth: width, clientHeight: height } = element;
    if (width !== size.width || height !== size.height) setSize({ width, height });
    const drawn = [...element.querySelectorAll<HTMLElement>("[data-row]")];
    heights.correct(
      new Map(drawn.map((row) => [Number(row.dataset.row), row.getBoundingClientRect().height])),
    );
    if (Math.abs(top() - lastScrollTop.current) >= 1) {
      element.scrollTop = top();
      lastScrollTop.current = top();
      // At the end of the list the element cannot go as far as was asked.
      if (Math.abs(element.scrollTop - lastScrollTop.current) >= 1) readPlace(element);
    }
    if (needsOtherRows()) redraw();
  });

  const onScroll = useEffectEvent((): void => {
    const element = scroller.current;
    if (!element || isPrinting || Math.abs(element.scrollTop - lastScrollTop.current) < 1) return;
    const distance = element.scrollTop - lastScrollTop.current;
    readPlace(element);
    // Draw in this frame, or dragging the scroll bar would show blank space.
    if (needsOtherRows()) flushSync(() => redrawMovedBy(distance));
  });

  useLayoutEffect(() => measureAndScroll());
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element?.firstElementChild) return;
    const observer = new ResizeObserver(() => measureAndScroll());
    observer.observe(element);
    observer.observe(element.firstElementChild);
    const listener = (): void => onScroll();
    element.addEventListener("scroll", listener, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener("scroll", listener);
    };
  }, [scroller]);

  const scrollTo = (index: number, align: Align): void => {
    const height = scroller.current?.clientHeight ?? 0;
    const minOffset = list.rows[index]?.type === "header" ? 0 : HEADER_HEIGHT + MARGIN;
    const maxOffset = Math.max(minOffset, height - heights.height(index) - MARGIN);
    const currentOffset = heights.top(index) - top();
    const wanted = {
      top: minOffset,
      center: Math.min(maxOffset, Math.max(minOffset, height / 3)),
      nearest: currentOffset,
    };
    const offset =
      typeof align === "number" ? align : Math.min(maxOffset, Math.max(minOffset, wanted[align]));
    place.current = { list, index, offset: -offset };
    redrawMovedBy(top() - lastScrollTop.current);
  };
  const visible = (): [number, number] => [
    heights.indexAt(top() + (top() > 0 ? HEADER_HEIGHT : 0)),
    heights.indexAt(top() + size.height - 1),
  ];
  const topRow: RowWindow["topRow"] = () => ({
    row: list.rows[place.current.index],
    offset: -place.current.offset,
  });
  return { topRow, heights, width: size.width, first, last, visible, scrollTo };
}
