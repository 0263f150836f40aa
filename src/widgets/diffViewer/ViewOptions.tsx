import { Pilcrow, WrapText } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { Segmented } from "../../components/Segmented.tsx";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { setPreferences, usePreferences } from "./preferences.ts";
import { TextSettingsButton } from "./TextSettingsButton.tsx";

/** The toolbar's controls for layout, wrapping, whitespace and text. The choices apply to every diff. */
export function ViewOptions(): ReactNode {
  const { layout, wrap, hideWhitespace, narrow } = usePreferences();
  const toggleWrap = (): void => setPreferences({ wrap: !wrap });
  const toggleWhitespace = (): void => setPreferences({ hideWhitespace: !hideWhitespace });
  useShortcuts({
    "diff.layout": !narrow && (() => setPreferences({ layout: layout === "split" ? "unified" : "split" })),
    "diff.wrap": toggleWrap,
    "diff.whitespace": toggleWhitespace,
  });
  return (
    <>
      {!narrow && (
        <Segmented
          label="Layout"
          value={layout}
          options={{ split: "Split", unified: "Unified" }}
          onChange={(layout) => setPreferences({ layout })}
        />
      )}
      <Button
        variant="quiet"
        icon={<WrapText />}
        label="Wrap long lines"
        shortcut="diff.wrap"
        aria-pressed={wrap}
        onClick={toggleWrap}
      />
      <Button
        variant="quiet"
        icon={<Pilcrow />}
        label="Hide whitespace changes"
        shortcut="diff.whitespace"
        aria-pressed={hideWhitespace}
        onClick={toggleWhitespace}
      />
      <TextSettingsButton />
    </>
  );
}
