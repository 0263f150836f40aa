import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { type Handlers, runShortcut, useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { SVG_TYPE } from "../../domain/attachments/fileKind.ts";
import { fitZoom, MAX_ZOOM, middleRegion, naturalZoom } from "../../domain/pictures/camera.ts";
import styles from "./Picture.module.css";
import { type Layer, PicturePane } from "./PicturePane.tsx";
import { ComparisonTools, RegionTools, ZoomTools } from "./PictureTools.tsx";
import { ARROWS, type Regions } from "./regions.ts";
import { useCamera } from "./useCamera.ts";
import { sizeOfBoth } from "./useChangedAreas.ts";
import { useComparison } from "./useComparison.ts";
import { useSize } from "./useSize.ts";

/** How far an arrow key pans, in screen pixels. */
const PAN_STEP = 60;

export interface StageOptions {
  /** The file's name. */
  name: string;
  regions?: Regions;
  /** Set where the picture is all that the page shows. Otherwise its keys work only while it has the focus. */
  ownsKeys?: boolean;
}

/** The item after or before `current`, wrapping around. */
function step<T>(items: T[], current: T | undefined, by: 1 | -1): T | undefined {
  const at = current === undefined ? -1 : items.indexOf(current);
  return items.at(at < 0 ? Math.min(by, 0) : (at + by) % items.length);
}

/** Shows one decoded picture, or compares two, with a toolbar and keys. */
export function PictureStage({
  name,
  regions,
  ownsKeys,
  older,
  newer,
}: StageOptions & { older?: Layer; newer: Layer }): ReactNode {
  const bounds = sizeOfBoth(newer.picture, older?.picture);
  const [stage, stageRef] = useSize();
  const [pane, paneRef] = useSize();
  const control = useCamera(
    bounds,
    pane,
    newer.picture.type === SVG_TYPE ? MAX_ZOOM : naturalZoom(name, bounds),
  );
  const comparison = useComparison(older?.picture, newer.picture);
  const { mode, areas, selectedArea } = comparison;
  const [pans, setPans] = useState(false);

  const selected = regions?.selected;
  const selectedMark = regions?.marks.find(({ key }) => key === selected?.key);
  const showSelected = useEffectEvent(() => selectedMark && control.show(selectedMark.region));
  const isMeasured = pane.width > 0;
  useEffect(() => {
    if (selected && isMeasured) showSelected();
  }, [selected, isMeasured]);

  const addRegion = (): void => {
    regions?.add?.(selectedArea ?? middleRegion(control.camera, pane, bounds), true);
    comparison.selectArea(undefined);
  };
  const stepArea = (by: 1 | -1): void => {
    const area = step(areas, selectedArea, by);
    comparison.selectArea(area);
    if (area) control.show(area);
  };
  const stepRegion = (by: 1 | -1): void => {
    const mark = step(regions?.marks ?? [], selectedMark, by);
    if (mark) regions?.open(mark.key);
  };
  const keys: Handlers = {
    "picture.zoomIn": () => control.stepZoom(1),
    "picture.zoomOut": () => control.stepZoom(-1),
    "picture.fit": control.fit,
    "picture.actualSize": () => control.zoomTo(1),
    "picture.comment": regions?.add && addRegion,
    // In a diff these two keys are left unbound, so that they step through the diff's threads.
    "picture.nextRegion": ownsKeys && (() => stepRegion(1)),
    "picture.previousRegion": ownsKeys && (() => stepRegion(-1)),
    "picture.mode": older && comparison.nextMode,
    "picture.outlines": older && comparison.toggleOutlines,
    "picture.nextChange": older && (() => stepArea(1)),
    "picture.previousChange": older && (() => stepArea(-1)),
  };
  useShortcuts(ownsKeys ? keys : {});
  const onKeyDown = (event: KeyboardEvent): void => {
    const isHandled = event.defaultPrevented || event.altKey || event.metaKey;
    const arrow = isHandled || event.target instanceof HTMLInputElement ? undefined : ARROWS[event.key];
    if (arrow && control.pan({ x: arrow.x * PAN_STEP, y: arrow.y * PAN_STEP })) event.preventDefault();
    else runShortcut(event.nativeEvent, keys);
  };

  const shared = {
    name,
    control,
    regions,
    pans,
    outlines: comparison.isOutlined ? areas : [],
    selectedOutline: selectedArea,
  };
  const isStacked =
    fitZoom(bounds, { ...stage, height: stage.height / 2 }) >
    1.2 * fitZoom(bounds, { ...stage, width: stage.width / 2 });
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it takes the keys of the controls inside it
    <div className={styles.viewer} onKeyDown={onKeyDown}>
      <div className={styles.toolbar}>
        {older && <ComparisonTools comparison={comparison} />}
        <span className={styles.end}>
          <ZoomTools control={control} />
          {regions?.add && <RegionTools pans={pans} setPans={setPans} addRegion={addRegion} />}
        </span>
      </div>
      <div
        ref={stageRef}
        role="application"
        aria-label={`Picture ${name}`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys pan it
        tabIndex={0}
        className={styles.stage}
        data-stacked={isStacked || undefined}
      >
        {older && mode === "sides" && <PicturePane {...shared} layers={[older]} />}
        <PicturePane
          {...shared}
          sizeRef={paneRef}
          layers={older && mode !== "sides" ? [older, newer] : [newer]}
          blend={older && mode !== "sides" ? { ...comparison, mode } : undefined}
        />
      </div>
    </div>
  );
}
