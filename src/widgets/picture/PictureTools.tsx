import { Hand, Scan, SquareDashedMousePointer, ZoomIn, ZoomOut } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { Segmented } from "../../components/Segmented.tsx";
import { shortcutHint } from "../../components/shortcuts/table.ts";
import styles from "./Picture.module.css";
import type { CameraControl } from "./useCamera.ts";
import { type Comparison, MODES } from "./useComparison.ts";

export function ComparisonTools({ comparison }: { comparison: Comparison }): ReactNode {
  const { mode, setMode, isOutlined, toggleOutlines, summary } = comparison;
  return (
    <>
      <Segmented label="Comparison" value={mode} options={MODES} onChange={setMode} />
      <label className={styles.group} title={shortcutHint("picture.outlines")}>
        <input type="checkbox" checked={isOutlined} onChange={toggleOutlines} />
        <span role="status">{summary}</span>
      </label>
    </>
  );
}

export function ZoomTools({ control }: { control: CameraControl }): ReactNode {
  const percent = `${Math.round(control.camera.zoom * 100)}%`;
  return (
    <span className={styles.zoom}>
      <Button
        small
        variant="quiet"
        icon={<ZoomOut />}
        label="Zoom out"
        shortcut="picture.zoomOut"
        onClick={() => control.stepZoom(-1)}
      />
      <Button
        small
        variant="quiet"
        label={`${percent}: show the actual size`}
        shortcut="picture.actualSize"
        className={styles.percent}
        onClick={() => control.zoomTo(1)}
      >
        {percent}
      </Button>
      <Button
        small
        variant="quiet"
        icon={<ZoomIn />}
        label="Zoom in"
        shortcut="picture.zoomIn"
        onClick={() => control.stepZoom(1)}
      />
      <Button
        small
        variant="quiet"
        icon={<Scan />}
        label="Fit the picture"
        shortcut="picture.fit"
        onClick={control.fit}
      />
    </span>
  );
}

interface RegionToolsProps {
  pans: boolean;
  setPans: (pans: boolean) => void;
  addRegion: () => void;
}

export function RegionTools({ pans, setPans, addRegion }: RegionToolsProps): ReactNode {
  return (
    <>
      <Button
        small
        variant="quiet"
        icon={<Hand />}
        label="Drag to pan"
        aria-pressed={pans}
        className={styles.mouseOnly}
        onClick={() => setPans(!pans)}
      />
      <Button small icon={<SquareDashedMousePointer />} shortcut="picture.comment" onClick={addRegion}>
        Comment on a region
      </Button>
    </>
  );
}
